/*
 * suspects.h
 *	  A few members, such that every negative cycle passes through one of them.
 */
#ifndef GRSP_SUSPECTS_H
#define GRSP_SUSPECTS_H

#include "graph/part.h"

/* The list holds members, not nodes.  This takes linear time. */
extern NodeList find_suspects(const Links *links, bool floating, Host *host);

#endif /* GRSP_SUSPECTS_H */
