#include <stdlib.h>

#include "check.h"

static bool is_text(plver_text text, const char *expected)
{
    return text.length == strlen(expected) && memcmp(text.text, expected, text.length) == 0;
}

/* How many packages one release of Module::Metadata finds in `code`. */
static size_t listed_by(uint32_t release, const char *code)
{
    plver_source_view view = { 0 };
    plver_source_outline *outline;
    OK(plver_source_view_read_as(TEXT(code), release, &view, &outline));
    plver_source_outline_free(outline);
    return view.listed_count;
}

int main(void)
{
    static const char code[] = "package One;\nour $VERSION = '1.10';\npackage Two;\n$VERSION = f();\n"
                               "package Three;\n$Four::VERSION = 1.10;\n";
    plver_source *source;
    plver_source_package package;

    /* The handle outlives the text that it was read from. */
    char *copy = memcpy(malloc(sizeof code), code, sizeof code);
    OK(plver_source_read(TEXT(copy), &source));
    free(copy);
    GIVES(size_t, 3, plver_source_count, source);

    OK(plver_source_get(source, 0, &package));
    CHECK(is_text(package.name, "One") && package.kind == PLVER_SOURCE_VALUE && is_text(package.version, "1.10"));
    CHECK(package.line == 2 && package.literal_length == 4 && code + package.literal_offset == strstr(code, "1.10"));
    OK(plver_source_get(source, 1, &package));
    CHECK(package.kind == PLVER_SOURCE_COMPUTED && package.line == 4 && package.literal_length == 0);
    OK(plver_source_get(source, 2, &package));
    CHECK(package.kind == PLVER_SOURCE_NONE && package.line == 5 && package.version.length == 0);
    CHECK(plver_source_get(source, 3, &package) == PLVER_NO_SUCH_PACKAGE);

    OK(plver_source_find(source, TEXT("Four"), &package));
    CHECK(is_text(package.version, "1.1"));
    CHECK(plver_source_find(source, TEXT("Five"), &package) == PLVER_NO_SUCH_PACKAGE);
    plver_source_free(source);

    static const char classes[] = "package P;\nclass J;\nclass K 1.2 :isa(J);\n";
    CHECK(listed_by(1000037, classes) == 1 && listed_by(1000038, classes) == 2);
    CHECK(listed_by(1000039, classes) == 3 && listed_by(1000040, classes) == 3);

    CHECK(plver_source_read("\xff\xfe\0\0", 4, &source) == PLVER_UNSUPPORTED_ENCODING && !source);
    copy = calloc(PLVER_MAX_FILE + 1, 1);
    CHECK(plver_source_read(copy, PLVER_MAX_FILE + 1, &source) == PLVER_FILE_TOO_LARGE && !source);
    free(copy);
    return failures;
}
