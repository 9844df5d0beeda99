/*
 * stored_ids.h
 *	  The map between ids and nodes, on the pages of a base.
 */
#ifndef GRSP_STORED_IDS_H
#define GRSP_STORED_IDS_H

#include "pg/index/storage/reader.h"
#include "pg/index/storage/writer.h"

/* Writes the map's sections.  The hash table is built in the host's memory. */
extern void write_ids(Writer *writer, const IdMap *ids, Host *host);

/* Returns the id's node in the base, or NO_NODE. */
extern NodeNum stored_node(Reader *reader, Id id);

/*
 * Returns the node's id.  A string is copied to the reader's buffer for "side",
 * so that both ends of an edge can be held at once.  It is valid until that
 * buffer's next use, here or by stored_node or load_stored_ids.
 */
extern Id stored_id(Reader *reader, NodeNum node, Side side);

/* Loads the whole map.  "growing" means that the caller will add ids. */
extern void load_stored_ids(Reader *reader, Host *host, bool growing,
							IdMap *ids);

#endif /* GRSP_STORED_IDS_H */
