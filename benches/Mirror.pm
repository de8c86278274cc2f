package Mirror;

# Indexing a mirror of generated archives.

use 5.026;
use warnings;

use Bench       qw(fastest);
use Carp        qw(croak);
use Exporter    qw(import);
use File::Path  qw(make_path);
use Report      qw($RELEASE $SCRATCH costs_of file_of heading output_of row);
use SourceFiles qw(installed_modules);
use TestKit     qw(lines_of);

our @EXPORT_OK = qw(mirror);

my $ARCHIVES = 150;
my $FOLDER   = 'authors/id/M/ME/ME';

# The sizes are those of real releases: most have a few modules, and some have hundreds. The
# text is that of installed modules, under a package and a version of the archive's own.
sub archive {
    my ( $number, $texts ) = @_;
    my $top = "Dist$number-1.00";
    make_path( "$SCRATCH/$top/lib/Dist$number", "$SCRATCH/$top/t" );
    file_of( "$top/META.json", qq({"name":"Dist$number","version":"1.00","no_index":{"directory":["t","inc"]}}) );
    for my $part ( 1 .. 2 + exp rand 5 ) {
        my ( $module, $test ) = map {
            [ grep { !/package|VERSION/ } lines_of( $texts->[ rand @{$texts} ] ) ]
        } 1, 2;
        file_of( "$top/lib/Dist$number/Part$part.pm", "package Dist${number}::Part$part;", q{our $VERSION = '1.00';}, @{$module} );
        file_of( "$top/t/part$part.t", @{$test} );
    }
    output_of( 'tar', '-czf', "$SCRATCH/small/$FOLDER/$top.tar.gz", '-C', $SCRATCH, '--remove-files', $top );
    return "$SCRATCH/small/$FOLDER/$top.tar.gz";
}

# Ten times the archives, each with packages of its own.
sub multiply {
    my (@archives) = @_;
    my $copy =
      'to=$1; shift; for a; do gzip -dc "$a" | sed "s/Dist\([0-9]*::\)/D$0st\1/" | gzip -1 >"$to/$0${a##*/}"; done';
    output_of( 'sh', '-c', $copy, $_, "$SCRATCH/large/$FOLDER", @archives ) for 'a' .. 'j';
    return;
}

sub packages_in {
    my ($mirror) = @_;
    return output_of( qw(gzip -dc), "$SCRATCH/$mirror/modules/02packages.details.txt.gz" ) =~ /^Line-Count: +([0-9]+)/m
      ? $1
      : 0;
}

sub mirror {
    srand 1;
    make_path( map { "$SCRATCH/$_/$FOLDER" } qw(small large) );
    my @texts    = grep { -s () < 100_000 } installed_modules();
    my @archives = map  { archive( $_, \@texts ) } 1 .. $ARCHIVES;
    multiply(@archives);

    my $found;
    my $peer = 1e3 * fastest( 1, sub { $found = output_of( $^X, 'benches/pmfile.pl', $SCRATCH, @archives ) } );
    my ( $gzip, $small, $large ) = costs_of(
        [ 'sh', '-c', 'exec gzip -dc "$@" >/dev/null', 'sh', @archives ],
        map { [ "$RELEASE/plver", 'index', "$SCRATCH/$_" ] } qw(small large)
    );
    croak 'the two did not find the same' if $found != packages_in('small') || 10 * $found != packages_in('large');

    heading( '`plver index`', 'Peer' );
    row( "$ARCHIVES archives, against `tar x` and Parse::PMFile (ms)", $peer,            $small->{time},   '>= 60' );
    row( "$ARCHIVES archives, against `gzip -dc` (ms)",                $gzip->{time},    $small->{time},   '<= 0.5' );
    row( 'Ten times the archives (ms)',                                $small->{time},   $large->{time},   '<= 11' );
    row( 'Ten times the archives (MiB)',                               $small->{memory}, $large->{memory}, '<= 10' );
    my $bytes = 0;
    $bytes += -s for @archives;
    printf "The %d archives have %.0f MB, and %d packages.\n", $ARCHIVES, $bytes / 1e6, $found;
    return;
}

1;
