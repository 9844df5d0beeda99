/*
 * lost_setting.h
 *	  Restoring the administrator's value of a setting for superusers.
 */
#ifndef GRSP_LOST_SETTING_H
#define GRSP_LOST_SETTING_H

/*
 * Applies the setting anew from each place where an administrator can put it.
 * A value of higher priority stays.  This must run in a transaction.
 */
extern void restore_setting(const char *name);

#endif /* GRSP_LOST_SETTING_H */
