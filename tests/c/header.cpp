// The header works from C++: linkage, enums and handles in smart pointers.

#include <algorithm>
#include <memory>
#include <string>
#include <vector>

#include "check.h"

int main()
{
    std::vector<std::string> releases = { "0.99", "0.100", "v0.99.1" };
    std::sort(releases.begin(), releases.end(), [](const std::string &a, const std::string &b) {
        int order = 0;
        OK(plver_compare(a.data(), a.size(), b.data(), b.size(), &order));
        return order < 0;
    });
    CHECK((releases == std::vector<std::string> { "v0.99.1", "0.100", "0.99" }));

    plver_version *parsed = nullptr;
    OK(plver_version_parse(TEXT("1.02"), &parsed, nullptr));
    const std::unique_ptr<plver_version, decltype(&plver_version_free)> version(parsed, plver_version_free);
    PRINTS("v1.20.0", plver_version_normal, version.get());
    return failures;
}
