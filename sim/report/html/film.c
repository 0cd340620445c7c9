#include "report/html/film.h"

#include "screen/screen.h"

/* Drawing costs time for every dot, so a large glass gets few frames. */
enum { TEXT_FRAMES = 256, GRAPHIC_DOTS = 256 << 10, FEWEST_FRAMES = 6 };

static size_t capacity_for(const lcd_module *module)
{
    const size_t frames = GRAPHIC_DOTS / (size_t)(module->width * module->height) / 2 * 2;

    return module->rows ? TEXT_FRAMES : frames < FEWEST_FRAMES ? FEWEST_FRAMES : frames;
}

film film_open(const lcd_module *module, const lcd_checker *checker)
{
    const size_t capacity = capacity_for(module);
    const film reel = {.module = module,
                       .checker = checker,
                       .stride = module->rows ? 1 : module->ram_size / capacity + 1,
                       .frames = pool_alloc(capacity * sizeof(film_frame)),
                       .count = 1,
                       .capacity = capacity};

    reel.frames[0].glass = screen_of(module, checker);
    return reel;
}

static void drop_every_other(film *reel)
{
    for (size_t i = 0; i < reel->count; i++)
        if (i % 2)
            pool_free(reel->frames[i].glass.dots);
        else
            reel->frames[i / 2] = reel->frames[i];
    reel->count /= 2;
    reel->stride *= 2;
}

void film_change(film *reel, lcd_ps now)
{
    reel->last_change = now;
    if (++reel->changes < reel->count * reel->stride)
        return;
    if (reel->count == reel->capacity)
        drop_every_other(reel);
    reel->frames[reel->count++] = (film_frame){now, screen_of(reel->module, reel->checker)};
}
