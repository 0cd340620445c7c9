/* Tells an observer which files the program touches. `live` learns in this way which ones to
 * watch, and which to clear away, without each reader of a format having to list its own. */
#ifndef BASE_FILE_USE_H
#define BASE_FILE_USE_H

typedef enum {
    USE_READ,      /* it is about to be read, if it is there */
    USE_SOUGHT,    /* only whether it is there matters */
    USE_LISTED,    /* a folder whose names are about to be read */
    USE_WRITTEN,   /* the design is about to write it */
    USE_TEMPORARY, /* it is litter if this process is killed */
    USE_CACHED,    /* an entry that has just been added to the build cache */
    USE_REUSED     /* an entry that was there already, and has just been touched */
} file_use;

void observe_file_use(void (*observer)(file_use use, const char *path));
/* It leaves errno as it is. */
void note_file_use(file_use use, const char *path);

#endif
