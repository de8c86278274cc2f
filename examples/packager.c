/*
 * Prints a Perl version as a packager would write it. It shows the two things that
 * most of the library is made of: a handle, and a function that prints text.
 *
 *     cc packager.c $(pkg-config --cflags --libs plver) -o packager
 *     ./packager 1.67_01
 */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <plver.h>

/* A handle holds a parsed version. You own it, and free it. */
static int print_normal(const char *text)
{
    plver_version *version;
    plver_error error;
    if (plver_version_parse(text, strlen(text), &version, &error) < 0) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    char normal[64];
    const plver_status status = plver_version_normal(version, normal, sizeof normal, NULL);
    plver_version_free(version);
    printf("normal: %s\n", status == PLVER_OK ? normal : plver_status_message(status));
    return status != PLVER_OK;
}

/* For text of any length, ask for the length first, as with snprintf. */
static int print_gentoo(const char *text)
{
    size_t length;
    const plver_status status = plver_gentoo(text, strlen(text), false, NULL, 0, &length);
    if (status != PLVER_BUFFER_TOO_SMALL) {
        fprintf(stderr, "%s\n", plver_status_message(status));
        return 1;
    }
    char *gentoo = malloc(length + 1);
    const bool is_printed = gentoo && plver_gentoo(text, strlen(text), false, gentoo, length + 1, NULL) == PLVER_OK;
    if (is_printed)
        printf("gentoo: %s\n", gentoo);
    free(gentoo);
    return !is_printed;
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        fputs("Usage: packager VERSION\n", stderr);
        return 2;
    }
    return print_normal(argv[1]) || print_gentoo(argv[1]);
}
