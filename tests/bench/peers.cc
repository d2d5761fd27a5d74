// usage: peers scan QUERIES < DUMP
//        peers best|every QUERIES FOLDER DATABASE PEER... < DUMP
// Answers the queries by a plain scan of a generated dump, or times sqlite, nanoflann or marisa in
// their best forms or in every form, in turns with starhop. The scan uses none of starhop's code.
#include "tests/bench/peers.h"

#include "tests/bench/own_answers.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <stdexcept>

namespace
{

workload_query queries[WORKLOAD_QUERIES];

bool read_system(System &system)
{
    char line[1024], *at = nullptr;
    while (!at)
        if (!fgets_unlocked(line, sizeof line, stdin))
            return false;
        else
            at = strstr(line, "{\"id64\":");
    system.id64 = strtoull(at + strlen("{\"id64\":"), &at, 10);
    for (auto [key, text] :
         {std::pair{",\"name\":\"", &system.name}, std::pair{",\"mainStar\":\"", &system.star}}) {
        text->clear();
        if (strncmp(at, key, strlen(key)) != 0)
            continue;
        at += strlen(key);
        text->assign(at, strcspn(at, "\""));
        at += text->size() + 1;
    }
    at = strchr(at, '{');
    for (int32_t &units : system.at)
        units = int32_t(std::lround(strtod(strchr(at, ':') + 1, &at) * 32));
    system.permit = strncmp(at, "},\"needsPermit\":true", 20) == 0;
    return true;
}

int64_t distance2(const int32_t *a, const int32_t *b)
{
    int64_t x = a[0] - b[0], y = a[1] - b[1], z = a[2] - b[2];
    return x * x + y * y + z * z;
}

void scan()
{
    std::vector<std::pair<int64_t, uint64_t>> near[WORKLOAD_SAMPLE];
    std::vector<std::string> names[WORKLOAD_SAMPLE];
    uint64_t count = 0, all = 0, sample = 0;
    auto keep_first = [](std::vector<std::string> &list) {
        std::sort(list.begin(), list.end());
        list.resize(std::min<size_t>(list.size(), WORKLOAD_COMPLETIONS));
    };
    for (System system; read_system(system); count++) {
        all += workload_mix_system(system.id64, system.name.c_str(), system.star.c_str(), system.at,
                                   system.permit);
        for (int i = 0; i < WORKLOAD_SAMPLE; i++) {
            const workload_query &query = queries[i];
            if (distance2(system.at, query.at) <= int64_t(WORKLOAD_RADIUS) * WORKLOAD_RADIUS)
                near[i].emplace_back(distance2(system.at, query.at), system.id64);
            if ((system.name[0] | 32) != (query.prefix[0] | 32) ||
                strncasecmp(system.name.c_str(), query.prefix, strlen(query.prefix)) != 0)
                continue;
            names[i].push_back(lower(system.name));
            if (names[i].size() > 1000)
                keep_first(names[i]);
        }
    }
    for (int i = 0; i < WORKLOAD_SAMPLE; i++) {
        uint64_t ids = 0, texts = 0;
        std::sort(near[i].begin(), near[i].end());
        keep_first(names[i]);
        for (auto [distance, id64] : near[i])
            ids = workload_mix(ids, id64);
        for (const std::string &name : names[i])
            texts = workload_mix_name(texts, name.data(), name.size());
        sample += ids + texts;
    }
    printf("scan.count %" PRIu64 "\nscan.all %" PRIu64 "\nscan.sample %" PRIu64 "\n", count, all,
           sample);
}

// The better of two passes. The first takes the processor's caches back from the other side.
double time_turn(workload_answer *answer, void *context, uint64_t *sum)
{
    double first = workload_pass(answer, context, queries, sum);
    return std::min(first, workload_pass(answer, context, queries, sum));
}

workload_answer *own_answer_beside(const std::string &name)
{
    std::string peer_and_kind = name.substr(0, name.find(':'));
    std::string kind = peer_and_kind.substr(peer_and_kind.find('.') + 1);
    workload_answer *answer = own_answer(peer_and_kind == "nanoflann.near" ? "ids" : kind.c_str());
    if (!answer)
        throw std::runtime_error("starhop has no query like " + name);
    return answer;
}

} // namespace

// On a shared machine the speed of memory can halve from one second to the next. So the two sides
// take short turns, and the ratio is the median of those of neighbouring turns.
void Trial::take_turns(const std::string &name, workload_answer *answer, void *context) const
{
    const bool is_tiny = systems.size() < 100000; // such a run only shows that the answers agree
    const size_t turns_min = is_tiny ? 1 : 5;
    const double seconds_min = is_tiny ? 0 : 4;
    workload_answer *own = own_answer_beside(name);
    std::vector<double> ratios;
    double best = 1e9, begun = workload_now();
    uint64_t sum = 0, own_sum = 0;
    while (ratios.size() < turns_min || workload_now() - begun < seconds_min) {
        double took = time_turn(answer, context, &sum);
        best = std::min(best, took);
        ratios.push_back(took / time_turn(own, own_answers, &own_sum));
    }
    std::sort(ratios.begin(), ratios.end());
    const char *text = name.c_str();
    printf("%s %f\n%s.ratio %f\n%s.sum %" PRIu64 "\n", text, best, text, ratios[ratios.size() / 2],
           text, sum);
}

int main(int argc, char **argv)
try {
    if (argc < 3)
        return 2;
    workload_read(argv[2], queries);
    if (strcmp(argv[1], "scan") == 0) {
        scan();
        return 0;
    }
    if (argc < 6)
        return 2;
    const std::map<std::string, void (*)(const Trial &)> peers = {
        {"sqlite", time_sqlite}, {"nanoflann", time_nanoflann}, {"marisa", time_marisa}};
    Trial trial = {{}, queries, argv[3], strcmp(argv[1], "every") == 0, own_answers_open(argv[4])};
    if (!trial.own_answers)
        throw std::runtime_error(std::string("cannot open the database in ") + argv[4]);
    for (System system; read_system(system);) {
        system.star.resize(1); // no peer stores more of it
        trial.systems.push_back(system);
    }
    for (int i = 5; i < argc; i++)
        peers.at(argv[i])(trial);
    return 0;
} catch (const std::exception &failure) {
    fprintf(stderr, "peers: %s\n", failure.what());
    return 2;
}
