#include "check.h"

int main(void)
{
    char joined[32];
    snprintf(joined, sizeof joined, "%d.%d.%d", PLVER_VERSION_MAJOR, PLVER_VERSION_MINOR, PLVER_VERSION_PATCH);
    CHECK(strcmp(joined, PLVER_VERSION_STRING) == 0);
    CHECK(strcmp(plver_library_version(), PLVER_VERSION_STRING) == 0);
    CHECK(plver_abi_version() == PLVER_ABI_VERSION);
    return failures;
}
