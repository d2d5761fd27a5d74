// marisa-trie, in memory. It holds only the names, so its lookup says no more than yes or no.
#include "tests/bench/peers.h"

#include <algorithm>
#include <marisa.h>

namespace
{

struct Form {
    int tries;
    bool huge_cache;
    bool by_weight; // puts the largest branches first, so it cannot complete in the names' order
};

// A trie holds a name once, so a repeat gets a suffix that sorts right behind it.
void add_names(const Trial &trial, marisa::Keyset &keys)
{
    std::vector<std::string> names;
    names.reserve(trial.systems.size());
    for (const System &system : trial.systems)
        names.push_back(lower(system.name));
    std::sort(names.begin(), names.end());
    for (size_t i = 0, repeats = 0; i < names.size(); i++) {
        repeats = i && names[i] == names[i - 1] ? repeats + 1 : 0;
        keys.push_back((names[i] + std::string(repeats, '\1')).c_str());
    }
}

uint64_t complete(const marisa::Trie &trie, marisa::Agent &agent, const char *prefix)
{
    uint64_t sum = 0;
    agent.set_query(prefix);
    for (int i = 0; i < WORKLOAD_COMPLETIONS && trie.predictive_search(agent); i++) {
        size_t size = agent.key().length();
        while (agent.key()[size - 1] == '\1')
            size--;
        sum = workload_mix_name(sum, agent.key().ptr(), size);
    }
    return sum;
}

void time_form(const Trial &trial, marisa::Keyset &keys, Form form)
{
    // A build overwrites each key's weight with its id.
    for (size_t i = 0; i < keys.size(); i++)
        keys[i].set_weight(1);
    marisa::Trie trie;
    trie.build(keys, form.tries | (form.huge_cache ? MARISA_HUGE_CACHE : MARISA_NORMAL_CACHE) |
                         (form.by_weight ? MARISA_WEIGHT_ORDER : MARISA_LABEL_ORDER));
    std::string name = "tries=" + std::to_string(form.tries) +
                       (form.huge_cache ? ",cache=huge" : ",cache=normal") +
                       (form.by_weight ? ",order=weight" : ",order=label");
    marisa::Agent agent;
    trial.time("marisa.name:" + name, [&](const workload_query &query) {
        agent.set_query(query.name);
        return uint64_t(trie.lookup(agent));
    });
    if (form.by_weight)
        return;
    trial.time("marisa.complete:" + name,
               [&](const workload_query &query) { return complete(trie, agent, query.prefix); });
}

} // namespace

void time_marisa(const Trial &trial)
{
    marisa::Keyset keys;
    add_names(trial, keys);
    std::vector<Form> forms = {{1, true, false}, {1, true, true}};
    if (trial.every_form)
        forms.insert(forms.end(), {{1, false, false},
                                   {1, false, true},
                                   {2, true, false},
                                   {2, true, true},
                                   {3, true, false},
                                   {3, false, false}});
    for (Form form : forms)
        time_form(trial, keys, form);
}
