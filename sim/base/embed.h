/* Builds a text file into the program, so that it works wherever it is moved. */
#ifndef BASE_EMBED_H
#define BASE_EMBED_H

/* Declares `const char name[]`. The path is from the root of the source tree. */
/* NOLINTBEGIN(bugprone-macro-parentheses): `name` is being declared. */
#define EMBED(name, path)                                                                    \
    __asm__(".pushsection .rodata\n" #name ":\n.incbin \"" path "\"\n.byte 0\n.popsection"); \
    extern const char name[] __attribute__((visibility("hidden")))
/* The same for a file of any kind in the build folder, which ends at `name_end`. */
#define EMBED_BUILT(name, file)                                                               \
    __asm__(".pushsection .rodata\n" #name ":\n.incbin \"" BUILD_FOLDER "/" file "\"\n" #name \
            "_end:\n.popsection");                                                            \
    extern const char name[] __attribute__((visibility("hidden"))),                           \
        name##_end[] __attribute__((visibility("hidden")))
/* NOLINTEND(bugprone-macro-parentheses) */

#endif
