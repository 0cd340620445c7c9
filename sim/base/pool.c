#include "base/pool.h"

#include <stdlib.h>
#include <string.h>

#include "base/refuse.h"

typedef struct header {
    _Alignas(max_align_t) struct header *next;
    struct header *previous;
    size_t size;
} header;

typedef struct deferred {
    struct deferred *next;
    void (*close)(void *);
    void *handle;
} deferred;

static header blocks = {&blocks, &blocks, 0};
static deferred *closers;

static void *keep(header *block, size_t size)
{
    *block = (header){blocks.next, &blocks, size};
    block->next->previous = block;
    blocks.next = block;
    return block + 1;
}

static header *forget(void *bytes)
{
    header *block = (header *)bytes - 1;

    block->next->previous = block->previous;
    block->previous->next = block->next;
    return block;
}

void *pool_alloc(size_t size)
{
    header *block = calloc(1, sizeof *block + size);

    if (!block)
        refuse("out of memory");
    return keep(block, size);
}

void *pool_resize(void *block, size_t size)
{
    if (!block)
        return pool_alloc(size);

    header *old = forget(block);
    const size_t old_size = old->size;
    header *moved = realloc(old, sizeof *moved + size);

    if (!moved) {
        keep(old, old_size);
        refuse("out of memory");
    }
    if (size > old_size)
        memset((char *)(moved + 1) + old_size, 0, size - old_size);
    return keep(moved, size);
}

void pool_free(void *block)
{
    if (block)
        free(forget(block));
}

pool_mark pool_here(void)
{
    return (pool_mark){pool_alloc(0)};
}

/* Frees the newest blocks, up to `stop`. */
static void free_until(header *stop)
{
    for (header *block = blocks.next, *next; block != stop; block = next) {
        next = block->next;
        free(block);
    }
    blocks.next = stop;
    stop->previous = &blocks;
}

void pool_rewind(pool_mark to)
{
    free_until(((header *)to.block - 1)->next);
}

void pool_defer(void (*close)(void *), void *handle)
{
    deferred *closer = NEW(deferred);

    *closer = (deferred){closers, close, handle};
    closers = closer;
}

void pool_release(void)
{
    for (; closers; closers = closers->next)
        closers->close(closers->handle);
    free_until(&blocks);
}

void *list_grow(void *items, size_t count, size_t item_size)
{
    if (items && (count & (count - 1)) != 0)
        return items;
    return pool_resize(items, (count ? 2 * count : 1) * item_size);
}
