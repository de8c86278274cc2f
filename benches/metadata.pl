# A script that knows nothing of plver: it prints the versions in a list of files.

use 5.026;
use warnings;

use Module::Metadata;

while ( my $path = <> ) {
    chomp $path;
    my $module = eval { Module::Metadata->new_from_file($path) } or next;
    say "$_\t", $module->version($_) // 'undef' for $module->packages_inside;
}
