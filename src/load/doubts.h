/*
 * doubts.h
 *	  Warning of columns that could be meant another way than they are read.
 */
#ifndef GRSP_DOUBTS_H
#define GRSP_DOUBTS_H

#include "load/names.h"

/* For endpoints that were found by position, and by name. */
extern void doubt_positions(const Origin *origin, const Names *names,
							Columns read);
extern void doubt_weights(const Origin *origin, const Names *names,
						  Columns read);

#endif /* GRSP_DOUBTS_H */
