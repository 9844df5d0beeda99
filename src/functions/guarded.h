/*
 * guarded.h
 *	  Which graph a constraint trigger guards.
 */
#ifndef GRSP_GUARDED_H
#define GRSP_GUARDED_H

#include "utils/rel.h"
#include "utils/reltrigger.h"

/*
 * The index that defines it, locked.  Raises an error if there is no one such.
 */
extern Oid find_guarded_index(Relation table, const Trigger *trigger);

#endif /* GRSP_GUARDED_H */
