// The libraries that starhop is compared with. Each can be set up in several forms, and prints a
// figure "PEER.QUERY:FORM" for each form that it tries, with its ".sum" and its ".ratio" to
// starhop's time. The benchmark takes the fastest.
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
    void *own_answers = nullptr;

    void take_turns(const std::string &name, workload_answer *answer, void *context) const;

    // `answer` takes a query, and returns the checksum of its answer.
    template <class Answer> void time(const std::string &name, Answer answer) const
    {
        auto call = [](void *context, const workload_query *query) -> uint64_t {
            return (*static_cast<Answer *>(context))(*query);
        };
        take_turns(name, call, &answer);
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
