/* Printing the stations that a command has found. */
#ifndef STARHOP_STATION_ROWS_H
#define STARHOP_STATION_ROWS_H

#include "src/layer/stations.h"
#include "ui/cli/command.h"

#define DEALER_SERVICES (SERVICE_BIT(SERVICE_TRADER) | SERVICE_BIT(SERVICE_BROKER))

/* The types of traders and brokers that the journal gives. It sets call->history. */
struct dealer_truth station_rows_load_truth(struct call *call);
/* Unless the query was for traders or brokers, this first corrects the types of any among the hits.
 * So the journals are read only if the answer has to do with them. */
void station_rows_print(struct call *call, const struct station_query *query,
                        struct station_hits *hits);

#endif
