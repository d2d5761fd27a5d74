// usage: peers compare QUERIES FOLDER < DUMP, or peers scan QUERIES < DUMP
// SQLite, nanoflann and marisa-trie, or a plain scan, on a generated dump. None of it is starhop's
// code.
#include "tests/bench/workload.h"

#include <algorithm>
#include <cmath>
#include <marisa.h>
#include <nanoflann.hpp>
#include <sqlite3.h>
#include <string>
#include <sys/stat.h>
#include <tuple>
#include <vector>

namespace
{

struct System {
    uint64_t id64 = 0;
    int32_t at[3] = {};
    bool permit = false;
    std::string name, star;
};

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

std::string lower(std::string text)
{
    for (char &c : text)
        c = char(tolower(c));
    return text;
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

// Its spatial index is of 100 ly cells, and the rows are stored in that order, so that a query
// reads eight short ranges. All of the file is mapped, and the statements are prepared once.
class Sqlite
{
    static constexpr int CELL = 2 * WORKLOAD_RADIUS;
    sqlite3 *db = nullptr;
    sqlite3_stmt *near = nullptr, *complete = nullptr, *named = nullptr, *by_id = nullptr;

    static int64_t cell(const int32_t *at, int shift)
    {
        int64_t key = 0;
        for (int i = 0; i < 3; i++)
            key = key << 12 | (at[i] + shift + 1000 * CELL) / CELL;
        return key;
    }

    sqlite3_stmt *prepare(const std::string &sql)
    {
        sqlite3_stmt *statement = nullptr;
        if (sqlite3_prepare_v2(db, sql.c_str(), -1, &statement, nullptr) != SQLITE_OK)
            exit(2);
        return statement;
    }

    void run(const char *sql)
    {
        if (sqlite3_exec(db, sql, nullptr, nullptr, nullptr) != SQLITE_OK)
            exit(2);
    }

    static uint64_t rows(sqlite3_stmt *statement, bool names)
    {
        uint64_t sum = 0;
        while (sqlite3_step(statement) == SQLITE_ROW)
            sum = names ? workload_mix_name(
                              sum, static_cast<const char *>(sqlite3_column_blob(statement, 1)),
                              sqlite3_column_bytes(statement, 1))
                        : workload_mix(sum, sqlite3_column_int64(statement, 0));
        sqlite3_reset(statement);
        return sum;
    }

    void load(std::vector<System> &systems)
    {
        std::sort(systems.begin(), systems.end(),
                  [](const System &a, const System &b) { return cell(a.at, 0) < cell(b.at, 0); });
        run("PRAGMA journal_mode=OFF; PRAGMA synchronous=OFF; PRAGMA cache_size=-1000000; PRAGMA "
            "mmap_size=2000000000;"
            "PRAGMA temp_store=MEMORY; PRAGMA locking_mode=EXCLUSIVE; BEGIN; CREATE TABLE "
            "systems(cell, x, y, z, id64, star, permit, name TEXT COLLATE NOCASE)");
        sqlite3_stmt *insert = prepare("INSERT INTO systems VALUES(?, ?, ?, ?, ?, ?, ?, ?)");
        for (const System &system : systems) {
            int column = 0;
            for (int64_t value : std::initializer_list<int64_t>{
                     cell(system.at, 0), system.at[0], system.at[1], system.at[2],
                     int64_t(system.id64), system.star[0], system.permit})
                sqlite3_bind_int64(insert, ++column, value);
            sqlite3_bind_text(insert, 8, system.name.data(), int(system.name.size()),
                              SQLITE_STATIC);
            rows(insert, false);
        }
        sqlite3_finalize(insert);
        run("CREATE INDEX by_cell ON systems(cell); CREATE INDEX by_name ON systems(name); CREATE "
            "INDEX by_id ON systems(id64); COMMIT; ANALYZE");
    }

  public:
    Sqlite(const std::string &path, std::vector<System> &systems)
    {
        const std::string select = "SELECT id64, name, star, permit, x, y, z",
                          distance = "(x-?1)*(x-?1)+(y-?2)*(y-?2)+(z-?3)*(z-?3)";
        struct stat status = {};
        double start = workload_now();
        remove(path.c_str());
        sqlite3_open_v2(path.c_str(), &db,
                        SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX, nullptr);
        load(systems);
        stat(path.c_str(), &status);
        printf("sqlite.load %f\nsqlite.bytes %lld\n", workload_now() - start,
               static_cast<long long>(status.st_size));
        near = prepare(select + ", " + distance +
                       " AS d FROM systems WHERE cell IN (?4, ?4+1, ?4+4096, ?4+4097, ?4+16777216, "
                       "?4+16777217, ?4+16781312, ?4+16781313) AND d <= ?5 ORDER BY d, id64");
        complete =
            prepare(select +
                    " FROM systems WHERE name >= ?1 AND name < ?1 || x'7f' ORDER BY name LIMIT 20");
        named = prepare(select + " FROM systems WHERE name = ?1");
        by_id = prepare(select + " FROM systems WHERE id64 = ?1");
    }

    void time()
    {
        workload_time(
            "sqlite.near",
            [](void *self, const workload_query *query) {
                sqlite3_stmt *statement = static_cast<Sqlite *>(self)->near;
                for (int i = 0; i < 3; i++)
                    sqlite3_bind_int(statement, i + 1, query->at[i]);
                sqlite3_bind_int64(statement, 4, cell(query->at, -WORKLOAD_RADIUS));
                sqlite3_bind_int(statement, 5, WORKLOAD_RADIUS * WORKLOAD_RADIUS);
                return rows(statement, false);
            },
            this, queries);
        workload_time(
            "sqlite.complete",
            [](void *statement, const workload_query *query) {
                sqlite3_bind_text(static_cast<sqlite3_stmt *>(statement), 1, query->prefix, -1,
                                  SQLITE_STATIC);
                return rows(static_cast<sqlite3_stmt *>(statement), true);
            },
            complete, queries);
        workload_time(
            "sqlite.name",
            [](void *statement, const workload_query *query) {
                sqlite3_bind_text(static_cast<sqlite3_stmt *>(statement), 1, query->name, -1,
                                  SQLITE_STATIC);
                return rows(static_cast<sqlite3_stmt *>(statement), true);
            },
            named, queries);
        workload_time(
            "sqlite.id",
            [](void *statement, const workload_query *query) {
                sqlite3_bind_int64(static_cast<sqlite3_stmt *>(statement), 1, int64_t(query->id64));
                return rows(static_cast<sqlite3_stmt *>(statement), true);
            },
            by_id, queries);
    }
};

// Floats hold the positions exactly, and the distances that matter. The points are in cell order.
struct Cloud {
    std::vector<float> points;
    std::vector<uint64_t> ids;

    size_t kdtree_get_point_count() const
    {
        return ids.size();
    }
    float kdtree_get_pt(size_t index, size_t axis) const
    {
        return points[3 * index + axis];
    }
    template <class Box> bool kdtree_get_bbox(Box &) const
    {
        return false;
    }
};

void time_nanoflann(const std::vector<System> &systems)
{
    using Tree =
        nanoflann::KDTreeSingleIndexAdaptor<nanoflann::L2_Simple_Adaptor<float, Cloud>, Cloud, 3>;
    Cloud cloud;
    for (const System &system : systems) {
        for (int32_t units : system.at)
            cloud.points.push_back(float(units));
        cloud.ids.push_back(system.id64);
    }
    struct Search {
        const Cloud &cloud;
        Tree tree;
        std::vector<std::pair<uint32_t, float>> hits;
    } search = {cloud, Tree(3, cloud, nanoflann::KDTreeSingleIndexAdaptorParams(16)), {}};
    workload_time(
        "nanoflann.near",
        [](void *context, const workload_query *query) {
            Search &search = *static_cast<Search *>(context);
            const float centre[3] = {float(query->at[0]), float(query->at[1]), float(query->at[2])};
            const std::vector<uint64_t> &ids = search.cloud.ids;
            uint64_t sum = 0;
            search.tree.radiusSearch(centre, WORKLOAD_RADIUS * WORKLOAD_RADIUS + 0.5F, search.hits,
                                     nanoflann::SearchParams(32, 0, false));
            std::sort(search.hits.begin(), search.hits.end(), [&](auto a, auto b) {
                return a.second != b.second ? a.second < b.second : ids[a.first] < ids[b.first];
            });
            for (auto [index, distance] : search.hits)
                sum = workload_mix(sum, ids[index]);
            return sum;
        },
        &search, queries);
}

// A trie holds a name once, so a repeat gets a suffix that sorts right behind it.
void time_marisa(const std::vector<System> &systems)
{
    struct Search {
        marisa::Trie trie;
        marisa::Agent agent;
    } search;
    std::vector<std::string> names;
    marisa::Keyset keys;
    names.reserve(systems.size());
    for (const System &system : systems)
        names.push_back(lower(system.name));
    std::sort(names.begin(), names.end());
    for (size_t i = 0, repeats = 0; i < names.size(); i++) {
        repeats = i && names[i] == names[i - 1] ? repeats + 1 : 0;
        keys.push_back((names[i] + std::string(repeats, '\1')).c_str());
    }
    search.trie.build(keys, MARISA_LABEL_ORDER);
    workload_time(
        "marisa.complete",
        [](void *context, const workload_query *query) {
            Search &search = *static_cast<Search *>(context);
            uint64_t sum = 0;
            search.agent.set_query(query->prefix);
            for (int i = 0; i < WORKLOAD_COMPLETIONS && search.trie.predictive_search(search.agent);
                 i++) {
                size_t size = search.agent.key().length();
                while (search.agent.key()[size - 1] == '\1')
                    size--;
                sum = workload_mix_name(sum, search.agent.key().ptr(), size);
            }
            return sum;
        },
        &search, queries);
    workload_time(
        "marisa.name",
        [](void *context, const workload_query *query) {
            Search &search = *static_cast<Search *>(context);
            search.agent.set_query(query->name);
            return uint64_t(search.trie.lookup(search.agent));
        },
        &search, queries);
}

} // namespace

int main(int argc, char **argv)
try {
    if (argc < 3)
        return 2;
    workload_read(argv[2], queries);
    if (argc == 3) {
        scan();
        return 0;
    }
    std::vector<System> systems;
    for (System system; read_system(system);) {
        system.star = system.star.substr(0, 1); // SQLite stores a class as one byte
        systems.push_back(system);
    }
    Sqlite(std::string(argv[3]) + "/peer.sqlite", systems).time();
    time_nanoflann(systems);
    time_marisa(systems);
    return 0;
} catch (...) {
    return 2;
}
