# This runs first, so that a missing build is one message and not a failure of every test.

use 5.026;
use warnings;

use Config;
use Test::More;

-f "blib/arch/auto/Version/Native/Native.$Config{dlext}" or BAIL_OUT('Nothing is built yet. Run scripts/build first.');
require_ok 'Version::Native';

done_testing;
