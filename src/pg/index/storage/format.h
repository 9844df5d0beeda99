/*
 * format.h
 *	  The on-disk format of an index.  ../README explains it.
 *
 * The records of core/stored/base.h belong to the format too.  Any change that
 * an older release could misread needs a new FORMAT_VERSION.
 */
#ifndef GRSP_FORMAT_H
#define GRSP_FORMAT_H

#include "storage/bufpage.h"

#include "core/stored/base.h"

#define FORMAT_MAGIC 0x67727370 /* "grsp" */
#define FORMAT_VERSION 1

#define META_BLOCK 0
#define FIRST_LOG_BLOCK 1

typedef enum PageKind
{
	PAGE_META = 1,
	PAGE_LOG,	   /* entries appended since the base was written */
	PAGE_OVERFLOW, /* a base's entries that are in no section */
	PAGE_BASE	   /* items of a section, or of the directory */
} PageKind;

/* Tells the index's pages from those of other access methods. */
#define GRSP_PAGE_ID 0xFF9A

/* The special space of every page. */
typedef struct GrspPageOpaque
{
	uint64 identity;  /* of its base; 0 on the metapage and in the log */
	uint64 number;	  /* among the pages of its kind */
	BlockNumber next; /* in a chain */
	uint16 kind;
	uint16 page_id;
} GrspPageOpaque;

/* A page's contents start after its header, and end at pd_lower. */
#define PAGE_START MAXALIGN(SizeOfPageHeaderData)
#define PAGE_ROOM (BLCKSZ - PAGE_START - sizeof(GrspPageOpaque))

static inline GrspPageOpaque *
page_opaque(Page page)
{
	return (GrspPageOpaque *) (page + BLCKSZ - sizeof(GrspPageOpaque));
}

/*
 * An entry's "form" says how to read its weight: as an integer with that many
 * decimal places, up to EXACT_PLACES, or as below.  From FORM_INVALID on, the
 * entry is no edge, and has only a TID.
 *
 * A witness names a row whose weight forces floating point.  A reader may use
 * the floating weights of a numeric column only if it can see such a row.
 */
#define FORM_REAL 16
#define FORM_INVALID 17	 /* a reader who sees the row gets an error */
#define FORM_OVERSIZE 18 /* its ids do not fit on a page */
#define FORM_WITNESS 19	 /* the row gave the base a FORM_REAL edge */

/* An entry in a chain.  Its ids follow, an integer as 8 bytes, unaligned. */
typedef struct __attribute__((packed, aligned(2))) EntryHeader
{
	RowId row;
	uint16 lengths[SIDES];
	uint16 form;
	Weight weight;
} EntryHeader;

#define MAX_ID_BYTES (PAGE_ROOM - sizeof(EntryHeader)) /* both together */

/* A weight as its entry had it, before a floating base rounded it. */
typedef struct __attribute__((packed)) OriginalWeight
{
	Weight weight;
	uint8 form;
} OriginalWeight;

/* A section is an array.  No item straddles two pages. */
typedef enum SectionKind
{
	SECTION_NODES,			  /* NodeRecord */
	SECTION_OUT_ARCS,		  /* StoredArc, by tail */
	SECTION_IN_ARCS,		  /* StoredArc, by head */
	SECTION_IDS,			  /* int64 per node: id, or its string's end */
	SECTION_STRINGS,		  /* char */
	SECTION_SLOTS,			  /* NodeNum: a hash table of the ids */
	SECTION_ORIGINAL_WEIGHTS, /* OriginalWeight per out-arc */
	SECTION_COMPONENTS,		  /* Component per node */
	SECTION_LANDMARKS,		  /* LandmarkDistances per node */
	SECTION_RANKS,			  /* Rank per node */
	SECTION_RANK_RECORDS,	  /* RankRecord per rank */
	SECTION_UPWARD_ARCS		  /* UpwardArc, by rank */
} SectionKind;

#define MAX_SECTIONS 16

typedef struct Section
{
	uint64 items;
	uint64 first_page;
} Section;

/* A position in the chain: the overflow pages, then the log. */
typedef struct ChainPosition
{
	uint64 number; /* of the page */
	BlockNumber block;
	uint32 offset; /* into its contents */
} ChainPosition;

typedef struct BaseHeader
{
	uint64 identity; /* random, and never 0 */
	uint64 entries;	 /* arcs and overflow entries, except witnesses */
	uint64 first_id; /* of node 0, if there is no SECTION_IDS */
	BaseProperties props;
	Section sections[MAX_SECTIONS];
	uint32 pages; /* of the sections; the directory's come after them */
	int32 places; /* of the weights, unless they are floating */
	BlockNumber first_overflow;
	uint32 overflow_pages;

	/*
	 * Zero, and not free for another use.  Release 0.3.0 stores a landmark unit
	 * here if the base has a hierarchy, and computes landmark distances in
	 * memory if it finds one.
	 */
	double hierarchy_landmark_unit;
	uint64 spare[7]; /* zero */
} BaseHeader;

/* Flags of the metapage */
#define META_DAMAGED 0x0001 /* VACUUM met damage; dead entries remain */

typedef struct MetaHeader
{
	uint32 magic;
	uint32 version;
	uint32 flags;
	BlockNumber log_tail;
	uint64 log_tail_number;
	ChainPosition log_start; /* the first entry that the base lacks */
	uint64 vacuums;			 /* the VACUUM counter: completed ambulkdeletes */
	uint64 removed;			 /* entries removed since the last merge */
	uint64 next_identity;	 /* of a base that is being written, or 0 */
	uint64 removed_as_of;	 /* the VACUUM counter when "removed" was exact */
	uint64 unmerged; /* identity of the last base that a merge failed on */
	uint64 spare[6]; /* zero */
	BaseHeader base;
} MetaHeader;

/* The directory gives the block of each page of the sections. */
#define BLOCKS_PER_PAGE (PAGE_ROOM / sizeof(BlockNumber))
#define MAX_DIRECTORY ((PAGE_ROOM - sizeof(MetaHeader)) / sizeof(BlockNumber))
#define MAX_BASE_PAGES (MAX_DIRECTORY * BLOCKS_PER_PAGE)

typedef struct Meta
{
	MetaHeader header;
	BlockNumber directory[MAX_DIRECTORY]; /* the directory's own blocks */
} Meta;

static inline MetaHeader *
page_meta(Page page)
{
	return (MetaHeader *) PageGetContents(page);
}

StaticAssertDecl(sizeof(GrspPageOpaque) == 24 && sizeof(EntryHeader) == 20 &&
					 sizeof(StoredArc) == 18 && sizeof(NodeRecord) == 16 &&
					 sizeof(LandmarkDistances) == 64 &&
					 sizeof(BaseProperties) == 80 && sizeof(RankRecord) == 16 &&
					 sizeof(UpwardArc) == 26 && sizeof(MetaHeader) == 568,
				 "the format has changed");

#endif /* GRSP_FORMAT_H */
