package AsCompared;

# The backend leaves a Module::Metadata alone if it is newer than any that has been compared.
# Loading this first gives such a release the newest number that the backend knows. The
# tests then compare it too, and show what has changed in it.

use 5.026;
use warnings;

use Module::Metadata ();

$Module::Metadata::VERSION = '1.000040' if Module::Metadata->VERSION =~ tr/_//dr > 1.000_040;

1;
