// The libraries that starhop is compared with. Each can be set up in several forms, and prints a
// figure "PEER.QUERY:FORM" for each form that it tries. The benchmark takes the fastest.
#ifndef STARHOP_PEERS_H
#define STARHOP_PEERS_H

#include "tests/bench/workload.h"

#include <cctype>
#include <string>
#include <vector>

struct System {
    uint64_t id64 = 0;
    int32_t at[3] = {};
    bool permit = false;
    std::string name, star;
};

struct Trial {
    std::vector<System> systems;
    const workload_query *queries = nullptr;
    std::string folder;      // for files
    bool every_form = false; // or only those that have come out best

    // `answer` takes a query, and returns the checksum of its answer.
    template <class Answer> void time(const std::string &name, Answer answer) const
    {
        auto call = [](void *context, const workload_query *query) -> uint64_t {
            return (*static_cast<Answer *>(context))(*query);
        };
        workload_time(name.c_str(), call, &answer, queries);
    }
};

inline std::string lower(std::string text)
{
    for (char &c : text)
        c = char(tolower(c));
    return text;
}

void time_sqlite(const Trial &trial);
void time_nanoflann(const Trial &trial);
void time_marisa(const Trial &trial);

#endif
