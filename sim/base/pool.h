/* Memory that lasts as long as the command, so that an error can unwind without leaking.
 * Nothing that grows with the length of a run may come from here. */
#ifndef BASE_POOL_H
#define BASE_POOL_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))
#define PRINTF_LIKE(format_at, first) __attribute__((format(printf, format_at, first)))

/* Zeroed. Refuses, rather than return NULL. */
void *pool_alloc(size_t size);
/* `block` is NULL or from the pool. New bytes are zero. */
void *pool_resize(void *block, size_t size);
void pool_free(void *block);
#define NEW(type) ((type *)pool_alloc(sizeof(type)))

/* Frees all that was allocated or resized since the mark, for scratch work in a long loop. */
typedef struct {
    void *block;
} pool_mark;

pool_mark pool_here(void);
void pool_rewind(pool_mark to);

/* Has pool_release call `close(handle)`, for what a library allocated. */
void pool_defer(void (*close)(void *), void *handle);
void pool_release(void);

#define LIST(type)    \
    struct {          \
        type *at;     \
        size_t count; \
    }

/* Room for one more item. A list's capacity is the next power of two. */
void *list_grow(void *items, size_t count, size_t item_size);

#define PUSH(list, ...)                                                    \
    do {                                                                   \
        (list).at = list_grow((list).at, (list).count, sizeof *(list).at); \
        (list).at[(list).count] = __VA_ARGS__;                             \
        (list).count++;                                                    \
    } while (0)

/* NOLINTBEGIN(bugprone-macro-parentheses): `item` is a name being declared. */
#define EACH(item, list) \
    for (__typeof__(&*(list).at) item = (list).at; item && item < (list).at + (list).count; item++)
/* NOLINTEND(bugprone-macro-parentheses) */

typedef LIST(const char *) strings;

#endif
