/*
 * Prints the newest of its arguments, as Perl orders them, and the next release.
 *
 *     cc newest.c $(pkg-config --cflags --libs plver) -o newest
 *     ./newest 0.99 0.100 v0.99.1
 */

#include <stdio.h>
#include <string.h>

#include <plver.h>

int main(int argc, char **argv)
{
    const char *newest = "0";
    for (int i = 1; i < argc; i++) {
        int order;
        plver_status status = plver_compare(argv[i], strlen(argv[i]), newest, strlen(newest), &order);
        if (status != PLVER_OK) {
            fprintf(stderr, "%s: %s\n", argv[i], plver_status_message(status));
            return 1;
        }
        if (order > 0)
            newest = argv[i];
    }

    char normal[64], next[64];
    plver_version *version;
    plver_status status = plver_version_parse(newest, strlen(newest), &version, NULL);
    if (status == PLVER_OK)
        status = plver_version_normal(version, normal, sizeof normal, NULL);
    if (status == PLVER_OK)
        status = plver_next(newest, strlen(newest), next, sizeof next, NULL);
    plver_version_free(version);
    if (status != PLVER_OK) {
        fprintf(stderr, "%s: %s\n", newest, plver_status_message(status));
        return 1;
    }
    printf("newest: %s (%s)\nnext:   %s\n", newest, normal, next);
    return 0;
}
