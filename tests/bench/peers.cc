// usage: peers scan QUERIES < DUMP
//        peers best|every QUERIES FOLDER PEER... < DUMP
// Answers the queries by a plain scan of a generated dump, or times sqlite, nanoflann or marisa in
// their best forms or in every form. None of it is starhop's code.
#include "tests/bench/peers.h"

#include <algorithm>
#include <cmath>
#include <map>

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

} // namespace

int main(int argc, char **argv)
try {
    if (argc < 3)
        return 2;
    workload_read(argv[2], queries);
    if (strcmp(argv[1], "scan") == 0) {
        scan();
        return 0;
    }
    if (argc < 5)
        return 2;
    const std::map<std::string, void (*)(const Trial &)> peers = {
        {"sqlite", time_sqlite}, {"nanoflann", time_nanoflann}, {"marisa", time_marisa}};
    Trial trial = {{}, queries, argv[3], strcmp(argv[1], "every") == 0};
    for (System system; read_system(system);) {
        system.star.resize(1); // no peer stores more of it
        trial.systems.push_back(system);
    }
    for (int i = 4; i < argc; i++)
        peers.at(argv[i])(trial);
    return 0;
} catch (const std::exception &failure) {
    fprintf(stderr, "peers: %s\n", failure.what());
    return 2;
}
