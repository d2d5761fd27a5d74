// SQLite. Each kind of query has a whole copy of the rows, clustered by its key, so that none goes
// through an index to a table. Statements are prepared once, and run in one read transaction.
#include "tests/bench/peers.h"

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <sqlite3.h>
#include <stdexcept>

#define COLUMNS "id64, name, star, permit, x, y, z"
#define DISTANCE2 "(x-?1)*(x-?1)+(y-?2)*(y-?2)+(z-?3)*(z-?3)"

namespace
{

constexpr int32_t RADIUS = WORKLOAD_RADIUS;
constexpr int32_t RADIUS2 = RADIUS * RADIUS;

// A file with one table. The columns of a system are parameters 1 to 7 of `insert`.
class Table
{
    std::string path;
    sqlite3 *db = nullptr;
    double started = workload_now();

    void check(bool ok)
    {
        if (!ok)
            throw std::runtime_error(sqlite3_errmsg(db));
    }
    void run(const std::string &sql)
    {
        check(sqlite3_exec(db, sql.c_str(), nullptr, nullptr, nullptr) == SQLITE_OK);
    }
    void prepare(const char *sql)
    {
        sqlite3_finalize(statement);
        check(sqlite3_prepare_v2(db, sql, -1, &statement, nullptr) == SQLITE_OK);
    }

  public:
    sqlite3_stmt *statement = nullptr;

    Table(const Trial &trial, const std::string &create, const char *insert)
        : path(trial.folder + "/peer.sqlite")
    {
        remove(path.c_str());
        const int flags = SQLITE_OPEN_READWRITE | SQLITE_OPEN_CREATE | SQLITE_OPEN_NOMUTEX;
        check(sqlite3_open_v2(path.c_str(), &db, flags, nullptr) == SQLITE_OK);
        run("PRAGMA journal_mode=OFF; PRAGMA synchronous=OFF; PRAGMA locking_mode=EXCLUSIVE;"
            "PRAGMA cache_size=-4000000; BEGIN;" +
            create);
        prepare(insert);
    }
    Table(const Table &) = delete;
    Table &operator=(const Table &) = delete;
    ~Table()
    {
        sqlite3_finalize(statement);
        sqlite3_close(db);
        remove(path.c_str());
    }

    void bind(int parameter, int64_t value) const
    {
        sqlite3_bind_int64(statement, parameter, value);
    }
    void bind(int parameter, const char *text) const
    {
        sqlite3_bind_text(statement, parameter, text, -1, SQLITE_STATIC);
    }
    void insert(const System &system)
    {
        bind(1, int64_t(system.id64));
        bind(2, system.name.c_str());
        bind(3, system.star[0]); // a class needs one byte
        bind(4, system.permit);
        for (int i = 0; i < 3; i++)
            bind(5 + i, system.at[i]);
        check(sqlite3_step(statement) == SQLITE_DONE);
        sqlite3_reset(statement);
    }
    void finish_loading(const std::string &name)
    {
        run("COMMIT; BEGIN");
        printf("%s.load %f\n%s.bytes %ju\n", name.c_str(), workload_now() - started, name.c_str(),
               std::filesystem::file_size(path));
    }
    // Times the query from SQLite's own cache, and from a map of the file.
    template <class Answer>
    void time(const Trial &trial, const std::string &name, const char *select, Answer answer)
    {
        for (bool mapped : {false, true}) {
            run(mapped ? "COMMIT; PRAGMA mmap_size=2000000000" : "COMMIT; PRAGMA mmap_size=0");
            run("PRAGMA shrink_memory; BEGIN");
            prepare(select);
            trial.time(name + (mapped ? ",mapped" : ",cached"), answer);
        }
    }

    uint64_t sum_of_names() const
    {
        uint64_t sum = 0;
        while (sqlite3_step(statement) == SQLITE_ROW) {
            const char *name = static_cast<const char *>(sqlite3_column_blob(statement, 1));
            sum = workload_mix_name(sum, name, sqlite3_column_bytes(statement, 1));
        }
        sqlite3_reset(statement);
        return sum;
    }
};

// Rows are inserted in the order of their keys, which fills the pages.
template <class KeyOf> auto in_order(const Trial &trial, KeyOf key_of)
{
    std::vector<std::pair<decltype(key_of(System())), const System *>> rows;
    rows.reserve(trial.systems.size());
    for (const System &system : trial.systems)
        rows.emplace_back(key_of(system), &system);
    std::sort(rows.begin(), rows.end());
    return rows;
}

// Sorting here is quicker than ORDER BY. A row begins with the id64 and ends with the distance.
struct Hits {
    std::vector<std::pair<int64_t, uint64_t>> list;

    void start(const Table &table, const workload_query &query)
    {
        list.clear();
        for (int i = 0; i < 3; i++)
            table.bind(i + 1, query.at[i]);
    }
    void add_rows(const Table &table)
    {
        while (sqlite3_step(table.statement) == SQLITE_ROW)
            list.emplace_back(sqlite3_column_int64(table.statement, 7),
                              sqlite3_column_int64(table.statement, 0));
        sqlite3_reset(table.statement);
    }
    uint64_t sum()
    {
        uint64_t sum = 0;
        std::sort(list.begin(), list.end());
        for (auto [distance2, id64] : list)
            sum = workload_mix(sum, id64);
        return sum;
    }
};

// Space is cut into square columns along z. A key is a column and an exact z, so a query reads from
// each column only the stretch that the sphere touches.
struct Columns {
    static constexpr int32_t OFFSET = 1 << 21; // makes every coordinate positive
    static constexpr int TIE_BITS = 12;        // tell rows with the same column and z apart
    int32_t width;

    int32_t column(int32_t units) const
    {
        return (units + OFFSET) / width;
    }
    int64_t gap(int32_t column, int32_t units) const
    {
        int32_t low = column * width - OFFSET;
        return std::max({low - units, units - (low + width - 1), 0});
    }
    static int64_t key(int64_t x, int64_t y, int32_t z)
    {
        return ((x << 14 | y) << 23 | (z + OFFSET)) << TIE_BITS;
    }
    void read(const Table &table, const int32_t *at, Hits &hits) const
    {
        for (int32_t x = column(at[0] - RADIUS); x <= column(at[0] + RADIUS); x++) {
            for (int32_t y = column(at[1] - RADIUS); y <= column(at[1] + RADIUS); y++) {
                int64_t gap_x = gap(x, at[0]), gap_y = gap(y, at[1]);
                int64_t left2 = RADIUS2 - gap_x * gap_x - gap_y * gap_y;
                if (left2 < 0)
                    continue;
                auto reach = int32_t(std::sqrt(double(left2)));
                table.bind(4, key(x, y, at[2] - reach));
                table.bind(5, key(x, y, at[2] + reach + 1));
                hits.add_rows(table);
            }
        }
    }
};

// A table is clustered either by an integer rowid, or by its primary key if it is WITHOUT ROWID.
void time_columns(const Trial &trial, int width_ly, bool rowid)
{
    Columns columns = {width_ly * 32};
    Table table(
        trial,
        std::string(
            "CREATE TABLE systems(key INTEGER PRIMARY KEY, x, y, z, id64, star, permit, name)") +
            (rowid ? "" : " WITHOUT ROWID"),
        "INSERT INTO systems(" COLUMNS ", key) VALUES(?, ?, ?, ?, ?, ?, ?, ?)");
    auto key_of = [&](const System &system) {
        return Columns::key(columns.column(system.at[0]), columns.column(system.at[1]),
                            system.at[2]);
    };
    int64_t last = -1;
    for (auto [key, system] : in_order(trial, key_of)) {
        last = std::max(key, last + 1);
        table.bind(8, last);
        table.insert(*system);
    }
    std::string form =
        "columns=" + std::to_string(width_ly) + (rowid ? ",rowid" : ",without-rowid");
    table.finish_loading("sqlite.near:" + form);
    Hits hits;
    table.time(trial, "sqlite.near:" + form,
               "SELECT " COLUMNS ", " DISTANCE2
               " AS d FROM systems WHERE key >= ?4 AND key < ?5 AND d <= ?6",
               [&](const workload_query &query) {
                   hits.start(table, query);
                   table.bind(6, RADIUS2);
                   columns.read(table, query.at, hits);
                   return hits.sum();
               });
}

void time_rtree(const Trial &trial)
{
    Table table(trial,
                "CREATE VIRTUAL TABLE systems USING rtree_i32(key, x, x2, y, y2, z, z2, +id64, "
                "+star, +permit, +name)",
                "INSERT INTO systems(" COLUMNS
                ", x2, y2, z2) VALUES(?, ?, ?, ?, ?, ?, ?, ?5, ?6, ?7)");
    Columns columns = {4 * RADIUS};
    auto key_of = [&](const System &system) {
        return Columns::key(columns.column(system.at[0]), columns.column(system.at[1]),
                            system.at[2]);
    };
    for (auto [key, system] : in_order(trial, key_of))
        table.insert(*system);
    table.finish_loading("sqlite.near:rtree");
    Hits hits;
    table.time(trial, "sqlite.near:rtree",
               "SELECT " COLUMNS ", " DISTANCE2
               " AS d FROM systems WHERE x2 >= ?1-?4 AND x <= ?1+?4 AND "
               "y2 >= ?2-?4 AND y <= ?2+?4 AND z2 >= ?3-?4 AND z <= ?3+?4 AND d <= ?4*?4",
               [&](const workload_query &query) {
                   hits.start(table, query);
                   table.bind(4, RADIUS);
                   hits.add_rows(table);
                   return hits.sum();
               });
}

// A lower-cased key compares by memcmp, which is quicker than COLLATE NOCASE.
void time_names(const Trial &trial)
{
    Table table(trial,
                "CREATE TABLE systems(key, " COLUMNS ", PRIMARY KEY(key, id64)) WITHOUT ROWID",
                "INSERT INTO systems(" COLUMNS ", key) VALUES(?, ?, ?, ?, ?, ?, ?, ?)");
    for (const auto &[key, system] :
         in_order(trial, [](const System &each) { return lower(each.name); })) {
        table.bind(8, key.c_str());
        table.insert(*system);
    }
    table.finish_loading("sqlite.name:clustered");
    table.time(trial, "sqlite.complete:clustered",
               "SELECT " COLUMNS
               " FROM systems WHERE key >= ?1 AND key < ?1 || x'7f' ORDER BY key LIMIT 20",
               [&](const workload_query &query) {
                   table.bind(1, query.prefix);
                   return table.sum_of_names();
               });
    table.time(trial, "sqlite.name:clustered", "SELECT " COLUMNS " FROM systems WHERE key = ?1",
               [&](const workload_query &query) {
                   table.bind(1, query.name);
                   return table.sum_of_names();
               });
}

void time_ids(const Trial &trial)
{
    Table table(trial,
                "CREATE TABLE systems(id64 INTEGER PRIMARY KEY, name, star, permit, x, y, z)",
                "INSERT INTO systems VALUES(?, ?, ?, ?, ?, ?, ?)");
    for (auto [id64, system] : in_order(trial, [](const System &each) { return each.id64; }))
        table.insert(*system);
    table.finish_loading("sqlite.id:clustered");
    table.time(trial, "sqlite.id:clustered", "SELECT " COLUMNS " FROM systems WHERE id64 = ?1",
               [&](const workload_query &query) {
                   table.bind(1, int64_t(query.id64));
                   return table.sum_of_names();
               });
}

} // namespace

void time_sqlite(const Trial &trial)
{
    time_columns(trial, 50, true); // WITHOUT ROWID is as quick or a little slower
    if (trial.every_form) {
        for (int width_ly : {25, 35, 70, 100, 200})
            time_columns(trial, width_ly, true);
        for (int width_ly : {50, 100})
            time_columns(trial, width_ly, false);
        time_rtree(trial);
    }
    time_names(trial);
    time_ids(trial);
}
