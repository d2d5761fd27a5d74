/* The stars of the map, sorted into character cells. Where they are too many to tell apart, the
 * picture shows their density instead. */
#ifndef STARHOP_EXPLORER_PICTURE_H
#define STARHOP_EXPLORER_PICTURE_H

#include "src/db/db.h"
#include "ui/explorer/state/haze.h"

struct picture_request {
    struct camera camera;
    struct db_filter filter;
    uint64_t listed2; /* stars within this squared distance of the centre are in the list */
};

/* Of a star, seen from the viewer and compared with the centre. */
enum picture_height { HEIGHT_LEVEL, HEIGHT_ABOVE, HEIGHT_BELOW };

struct picture_cell {
    uint8_t dots; /* braille bits */

    /* The star that stands for the cell: a listed star that boosts, or else the nearest to the
     * centre. Looking at the target, it is the listed star that is farthest ahead. */
    uint64_t priority; /* by which it was chosen; 0 if the cell has no star */
    struct row_ref ref;
    struct position position;
    enum star_class star_class;
    enum picture_height height;
    uint8_t dot; /* its own braille bit */
    bool listed;
};

/* Starts as {0}. */
struct picture {
    struct picture_request request;
    VECTOR(struct picture_cell) cells; /* row by row; none if there was no memory */
    struct density density;
    struct haze haze; /* made only if `shows_density` */
    uint64_t listed_stars;
    bool list_fills_map; /* so that its stars are the subject */
    bool shows_density;
};

enum picture_height picture_height_of(const struct camera *camera, struct map_point point);
bool picture_request_equal(const struct picture_request *a, const struct picture_request *b);
/* Makes the picture that `picture->request` asks for. */
void picture_make(struct picture *picture, const struct database *db, const atomic_bool *cancel);
/* Finds the star in a cell, or else in one close by. */
bool picture_star_near(const struct picture *picture, int column, int row, struct row_ref *ref);
void picture_free(struct picture *picture);

#endif
