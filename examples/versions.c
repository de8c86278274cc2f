/*
 * Lists the packages and versions in a file of Perl source, and runs none of it.
 *
 *     cc versions.c $(pkg-config --cflags --libs plver) -o versions
 *     ./versions lib/My/Module.pm
 */

#include <stdio.h>

#include <plver.h>

/* One byte more than the library takes, so that a larger file is refused and not cut. */
static char text[PLVER_MAX_FILE + 1];

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("Usage: versions FILE\n", stderr);
        return 2;
    }
    FILE *file = fopen(argv[1], "rb");
    const size_t length = file ? fread(text, 1, sizeof text, file) : 0;
    if (!file || ferror(file) || fclose(file) != 0) {
        perror(argv[1]);
        return 1;
    }

    plver_source *source;
    const plver_status status = plver_source_read(text, length, &source);
    if (status != PLVER_OK) {
        fprintf(stderr, "%s: %s\n", argv[1], plver_status_message(status));
        return 1;
    }
    plver_source_package package;
    for (size_t index = 0; plver_source_get(source, index, &package) == PLVER_OK; index++) {
        printf("%zu: %.*s ", package.line, (int)package.name.length, package.name.text);
        if (package.kind == PLVER_SOURCE_VALUE)
            printf("%.*s\n", (int)package.version.length, package.version.text);
        else
            puts(package.kind == PLVER_SOURCE_COMPUTED ? "is computed" : "has no version");
    }
    plver_source_free(source);
    return 0;
}
