/* The map: how far it is zoomed and panned, and its picture, which a task makes. */
#ifndef STARHOP_EXPLORER_MAP_H
#define STARHOP_EXPLORER_MAP_H

#include "ui/app/task.h"
#include "ui/explorer/state/picture.h"
#include "ui/explorer/state/selection.h"
#include "ui/terminal/area.h"

/* Starts as {0}. */
struct map {
    double span;      /* ly, as the player has zoomed; 0 to fit the list */
    bool shows_route; /* it takes in the whole route, until the centre moves */
    bool is_panned;   /* it stays on `middle`, likewise */
    struct vector3 middle;
    bool hides_list, fills_screen;
    double turned_at; /* by the clock; 0 once the angle is no longer waiting to be saved */
    /* What the last click on the map replaced. It is put back if the click becomes a drag. */
    struct {
        bool is_kept;
        struct selection selection;
        uint64_t row, top; /* of the list */
    } before_click;

    struct picture shown; /* stays until the next one is ready */
    struct task task;
    const struct database *db;
    struct picture next;
};

/* For a list of this radius in ly, and a map that is drawn in `inside`. */
struct camera map_camera(const struct map *map, const struct session *session, double radius,
                         struct area inside);
/* Undoes any pan, and puts the centre or else the whole route in the middle. */
void map_recentre(struct map *map, bool shows_route);

/* Returns whether `shown` answers the request, waiting up to `seconds` for that. */
bool map_update(struct map *map, const struct database *db, const struct picture_request *request,
                double seconds);
/* Stops the task and frees the pictures. The zoom stays. */
void map_free(struct map *map);

#endif
