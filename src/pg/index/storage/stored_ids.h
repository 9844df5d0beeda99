/*
 * stored_ids.h
 *	  The map between ids and nodes, on the pages of a base.
 */
#ifndef GRSP_STORED_IDS_H
#define GRSP_STORED_IDS_H

#include "pg/index/storage/reader.h"
#include "pg/index/storage/writer.h"

/* Writes the map's sections; "host" lends the memory for the hash table. */
extern void write_ids(Writer *writer, const IdMap *ids, Host *host);

/* The id's node in the base, or NO_NODE. */
extern NodeNum stored_node(Reader *reader, Id id);

/*
 * The node's id.  A string is valid until the next call with the same "side",
 * or of stored_node.
 */
extern Id stored_id(Reader *reader, NodeNum node, Side side);

/* Loads the whole map.  "growing" means that the caller will add ids. */
extern void load_stored_ids(Reader *reader, Host *host, bool growing,
							IdMap *ids);

#endif /* GRSP_STORED_IDS_H */
