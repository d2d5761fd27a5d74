/* Every option of the command line. A new option is one row here, a mention in the list of each
 * command that takes it, and an entry in the manual. */
#ifndef STARHOP_APP_OPTIONS_H
#define STARHOP_APP_OPTIONS_H

#include <stdbool.h>
#include <stddef.h>

/* What an option takes after its name. */
enum option_takes {
    TAKES_NOTHING,
    TAKES_VALUE,          /* --limit 5 or --limit=5. If it is given twice, the last one counts */
    TAKES_OPTIONAL_VALUE, /* --neutron or --neutron=6 */
    TAKES_VALUES,         /* it may be repeated, and every value counts */
};

/* Constant, name, what it takes, the value's name, and help. --help lists them in this order. */
#define OPTIONS(X) \
    X(DB, "db", VALUE, "DIR", "use the database in this folder") \
    X(DEMO, "demo", NOTHING, "", "use a made-up galaxy instead of the real database") \
    X(JSON, "json", NOTHING, "", "print one line of JSON") \
    X(CSV, "csv", NOTHING, "", "print CSV") \
    X(HELP, "help", NOTHING, "", "describe a command and its options") \
    X(VERSION, "version", NOTHING, "", "print the version") \
    X(CACHE, "cache", VALUE, "DIR", "put the work files in this folder") \
    X(MEMORY, "memory", VALUE, "MIB", "use at most this much memory (default 1024)") \
    X(THREADS, "threads", VALUE, "N", "use this many threads (default: one for each core)") \
    X(KEEP_DOWNLOAD, "keep-download", NOTHING, "", "store the download in the cache, and keep it") \
    X(YES, "yes", NOTHING, "", "start without asking") \
    X(FORCE, "force", NOTHING, "", "apply a dump even if it is older than the database") \
    X(AROUND, "around", VALUE, "X,Y,Z", "keep only the systems within --radius of this point") \
    X(NEUTRON_ONLY, "neutron-only", NOTHING, "", "keep only neutron stars") \
    X(RADIUS, "radius", VALUE, "LY", "at most this far from the centre") \
    X(MIN_RADIUS, "min-radius", VALUE, "LY", "at least this far from the centre") \
    X(CLASS, "class", VALUE, "LIST", "only these star classes, such as K,G or scoopable,!M") \
    X(VISITED, "visited", NOTHING, "", "only systems that you have been to") \
    X(UNVISITED, "unvisited", NOTHING, "", "only systems that you have not been to") \
    X(POPULATED, "populated", NOTHING, "", "only systems where people live") \
    X(UNPOPULATED, "unpopulated", NOTHING, "", "only systems where nobody lives") \
    X(SINCE, "since", VALUE, "DATE", "from this day or time on, in UTC") \
    X(REGION, "region", VALUE, "NAME", "only systems in this galactic region") \
    X(SERVICE, "service", VALUE, "LIST", "only with all of these, such as repair,trader:raw") \
    X(PAD, "pad", VALUE, "S|M|L", "only with a landing pad of this size or larger") \
    X(MAX_LS, "max-ls", VALUE, "N", "only stations within N light seconds of the star") \
    X(NO_CARRIERS, "no-carriers", NOTHING, "", "leave out fleet carriers") \
    X(NO_SURFACE, "no-surface", NOTHING, "", "leave out stations on a planet's surface") \
    X(LIMIT, "limit", VALUE, "N", "list at most this many") \
    X(SEGMENTS, "segments", NOTHING, "", "list the words that can come next, with counts") \
    X(STATIONS, "stations", NOTHING, "", "list stations and carriers instead of systems") \
    X(NEAR, "near", VALUE, "PLACE", "search from here (default: the explorer's centre)") \
    X(RANGE, "range", VALUE, "LY", "the ship's jump range") \
    X(NEUTRON, "neutron", OPTIONAL_VALUE, "4|6", "boost at neutron stars (default: 4 times)") \
    X(DWARFS, "dwarfs", NOTHING, "", "boost at white dwarfs (1.5 times)") \
    X(SCOOP_EVERY, "scoop-every", VALUE, "N", "reach a scoopable star at least every N jumps") \
    X(VIA, "via", VALUES, "PLACE", "pass through this place") \
    X(AVOID, "avoid", VALUES, "PLACE", "keep out of this system") \
    X(PERMITS, "permits", NOTHING, "", "allow systems and regions that need a permit") \
    X(BUDGET, "budget", VALUE, "N", "search for at most N million steps (default 4000)") \
    X(JOURNAL, "journal", VALUE, "DIR", "read the game's journal from this folder") \
    X(COMMANDER, "commander", VALUE, "NAME|FID", \
      "whose journal to read (default: who played last)") \
    X(SHIP, "ship", VALUE, "FILE", "a Loadout or EDSY's SLEF (default: the journal's)") \
    X(FUEL, "fuel", VALUE, "T", "tonnes in the main tank") \
    X(CARGO, "cargo", VALUE, "T", "tonnes of cargo") \
    X(JUMP, "jump", VALUE, "LY", "say what a jump of this length burns") \
    X(BOOST, "boost", VALUE, "FACTOR", "a supercharge or injection, such as 4") \
    X(RESERVE, "reserve", VALUE, "T", "fuel that is never to be spent") \
    X(MARGIN, "margin", VALUE, "LY", "take this off the unboosted range") \
    X(SUPERCHARGED, "supercharged", NOTHING, "", "the drive is supercharged at the start") \
    X(INJECT, "inject", VALUE, "GRADE[:N]", "where needed: basic, standard or premium") \
    X(PERMIT, "permit", VALUES, "PLACE", "allow and remember this system") \
    X(CARRIER, "carrier", OPTIONAL_VALUE, "squadron", "plot for a fleet carrier") \
    X(USED, "used", VALUE, "T", "the carrier's capacity in use, apart from tritium") \
    X(TRITIUM, "tritium", VALUE, "T", "tritium in the carrier's tank and hold") \
    X(FROM, "from", VALUE, "PLACE", "start here (default: the file's first system)") \
    X(RETURN, "return", NOTHING, "", "end where the tour began") \
    X(FORMAT, "format", VALUE, "json|csv|flat", "the format to write (default json)") \
    X(OUTPUT, "output", VALUE, "PATH", "write to this file; for flat, to this folder") \
    X(REALISTIC, "realistic", NOTHING, "", "place star classes as the real galaxy does") \
    X(SEED, "seed", VALUE, "N", "another seed makes another galaxy (default 1)")

enum option {
#define X(constant, name, takes, value_name, help) OPTION_##constant,
    OPTIONS(X)
#undef X
        OPTION_COUNT,
    OPTION_NONE = OPTION_COUNT
};

struct option_info {
    const char *name;
    enum option_takes takes;
    const char *value_name;
    const char *help;
};

extern const struct option_info option_table[OPTION_COUNT];

/* A list of options is an array that ends with OPTION_NONE, or NULL for an empty one. */
#define OPTION_LIST(...) ((const enum option[]){__VA_ARGS__, OPTION_NONE})

/* Groups that several commands take, to write in an OPTION_LIST. */
#define OPTIONS_OF_EVERY_COMMAND \
    OPTION_DB, OPTION_DEMO, OPTION_JSON, OPTION_CSV, OPTION_HELP, OPTION_VERSION
#define OPTIONS_OF_A_BUILD \
    OPTION_CACHE, OPTION_MEMORY, OPTION_THREADS, OPTION_KEEP_DOWNLOAD, OPTION_YES
#define OPTIONS_OF_VISITS OPTION_VISITED, OPTION_UNVISITED
#define OPTIONS_OF_POPULATION OPTION_POPULATED, OPTION_UNPOPULATED
#define OPTIONS_OF_A_PLOT \
    OPTION_RANGE, OPTION_NEUTRON, OPTION_DWARFS, OPTION_SCOOP_EVERY, OPTION_VIA, OPTION_AVOID, \
        OPTION_PERMITS, OPTION_BUDGET, OPTION_THREADS, OPTION_REGION, OPTIONS_OF_VISITS, \
        OPTIONS_OF_POPULATION

bool option_is_in(enum option option, const enum option *list);
/* The option that the first `size` bytes of `text` spell, dashes included, or OPTION_NONE. */
enum option option_find(const char *text, size_t size);

#endif
