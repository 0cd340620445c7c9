#include "base/pool.h"

#include <stdlib.h>
#include <string.h>

#include "base/refuse.h"

/* Comes before each block. An arena's blocks form a ring, newest first. */
struct header {
    _Alignas(max_align_t) struct header *next;
    struct header *previous;
    size_t size;
};

struct deferred {
    struct deferred *next;
    void (*close)(void *);
    void *handle;
};

struct arena {
    struct header ring; /* no block's: it only joins the newest to the oldest */
    struct deferred *deferred;
    struct arena *older;
};

static struct arena command_arena = {.ring = {&command_arena.ring, &command_arena.ring, 0}};
static struct arena *newest = &command_arena;
static _Thread_local struct arena *current = &command_arena;

static struct header *header_of(void *block)
{
    return (struct header *)block - 1;
}

/* Makes its neighbours point at it, and returns its block. */
static void *link_in(struct header *header)
{
    header->next->previous = header;
    header->previous->next = header;
    return header + 1;
}

void *pool_alloc(size_t size)
{
    struct header *header = calloc(1, sizeof *header + size);

    if (!header)
        refuse("out of memory");
    *header = (struct header){current->ring.next, &current->ring, size};
    return link_in(header);
}

void *pool_resize(void *block, size_t size)
{
    if (!block)
        return pool_alloc(size);

    struct header *header = realloc(header_of(block), sizeof *header + size);

    if (!header)
        refuse("out of memory");
    if (size > header->size)
        memset((char *)(header + 1) + header->size, 0, size - header->size);
    header->size = size;
    return link_in(header);
}

void pool_free(void *block)
{
    if (!block)
        return;

    struct header *header = header_of(block);

    header->next->previous = header->previous;
    header->previous->next = header->next;
    free(header);
}

struct pool_mark pool_here(void)
{
    return (struct pool_mark){pool_alloc(0), current->deferred};
}

/* Frees the arena's newest blocks, up to `stop`. */
static void free_until(struct arena *arena, struct header *stop)
{
    for (struct header *header = arena->ring.next, *next; header != stop; header = next) {
        next = header->next;
        free(header);
    }
    arena->ring.next = stop;
    stop->previous = &arena->ring;
}

/* Makes the arena's newest deferred calls, up to `stop`. */
static void call_until(struct arena *arena, const struct deferred *stop)
{
    for (; arena->deferred != stop; arena->deferred = arena->deferred->next)
        arena->deferred->close(arena->deferred->handle);
}

void pool_rewind(struct pool_mark mark)
{
    call_until(current, mark.deferred);
    free_until(current, header_of(mark.block)->next);
}

void pool_defer(void (*close)(void *), void *handle)
{
    struct deferred *deferred = NEW(struct deferred);

    *deferred = (struct deferred){current->deferred, close, handle};
    current->deferred = deferred;
}

static void empty(struct arena *arena)
{
    call_until(arena, NULL);
    free_until(arena, &arena->ring);
}

void pool_release(void)
{
    current = &command_arena;
    while (newest != &command_arena)
        arena_destroy(newest);
    empty(&command_arena);
}

struct arena *arena_create(void)
{
    struct arena *arena = malloc(sizeof *arena);

    if (!arena)
        refuse("out of memory");
    *arena = (struct arena){.ring = {&arena->ring, &arena->ring, 0}, .older = newest};
    newest = arena;
    return arena;
}

struct arena *arena_current(void)
{
    return current;
}

struct arena *arena_enter(struct arena *arena)
{
    struct arena *previous = current;

    current = arena;
    return previous;
}

void arena_destroy(struct arena *arena)
{
    struct arena **link = &newest;

    while (*link != arena)
        link = &(*link)->older;
    *link = arena->older;
    empty(arena);
    free(arena);
}

void *list_grow(void *items, size_t count, size_t item_size)
{
    if (items && (count & (count - 1)) != 0)
        return items;
    return pool_resize(items, (count ? 2 * count : 1) * item_size);
}
