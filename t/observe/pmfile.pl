# Prints what Parse::PMFile makes of generated files, which it writes in a folder, and of the
# installed modules: a line for each, with its path and then each package and its version.

use 5.026;
use warnings;

use Carp qw(croak);
use Parse::PMFile;
use SourceFiles qw(generated_files installed_modules);

my ( $folder, $count, $one_installed_in ) = @ARGV;

# Most files are named for the package that they are likeliest to have.
my @paths = generated_files( $folder, $count );
for my $index ( grep { $_ % 4 } keys @paths ) {
    mkdir "$folder/$index" and rename $paths[$index], "$folder/$index/Foo.pm" or croak "$paths[$index]: $!";
    $paths[$index] = "$folder/$index/Foo.pm";
}
my @installed = installed_modules();
push @paths, @installed[ grep { $_ % $one_installed_in == 0 } keys @installed ];

local $SIG{__WARN__} = sub { };
for my $path (@paths) {
    my ( $packages, $errors ) = eval { Parse::PMFile->new->parse($path) };

    # It keeps a package whose version it cannot read, as undef. PAUSE leaves that out.
    my @names = grep { !$errors->{$_} || $errors->{$_}{indexing_warning} } sort keys %{ $packages // {} };
    say join "\t", $path, map { "$_ $packages->{$_}{version}" } @names;
}
