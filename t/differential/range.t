use 5.026;
use warnings;

use lib 't/lib';
use CPAN::Meta::Requirements;
use Observe qw(chance pick plausible);
use Test::More;
use TestKit qw(real_versions run_length);
use Version::Native::Range;

# The backend is not loaded, so the oracle runs on the original version.pm.
ok !$INC{'Version/Native/Backend.pm'}, 'the oracle is the original';

# Few values in many spellings, so that bounds often meet.
my @CLOSE = qw(0 0.0 v0.0.0 .5 0.5 1 1.0 1.000 v1 1.0.0 1.2 1.20 v1.200 1.200.0 1.2_0 1.5 v1.2.3_4 1.2.34 2 2. 3);
my @REAL  = real_versions();

# We follow 2.140, which keeps a `>= 0` only if it comes first. Release 2.143 always keeps it, and
# from 2.144 it is always dropped. Both also test a version that overflows. So on a later release,
# zeros and overflows are left out, and all else is compared.
my $is_later = CPAN::Meta::Requirements->VERSION > 2.140;

sub some_version {
    my $version = chance(0.8) ? pick(@CLOSE) : chance(0.5) ? pick(@REAL) : plausible(11);
    return $is_later && $version =~ /\A[v0._]*\z|(?:[0-9]_?){10}/x ? some_version() : $version;
}

sub some_range {
    my @clauses = map { pick( q{}, qw(>= >= > <= <= < != != ==) ) . pick( q{}, q{ } ) . some_version() } 0 .. rand 4;
    return join pick( q{,}, ', ', ' , ' ), map { s/\A //r } @clauses;
}

sub requirements {
    my ($text) = @_;
    return CPAN::Meta::Requirements->from_string_hash( { Module => $text } );
}

sub outcome {
    my ($code) = @_;
    return eval { $code->() } // 'refused';
}

my ( $pairs, %tally, @different ) = (0);
while ( $pairs < run_length(10_000) ) {
    my ( $text, $other, $version ) = ( some_range(), some_range(), some_version() );
    my @ours = map { outcome($_) } (
        sub { Version::Native::Range->new($text)->as_string },
        sub { Version::Native::Range->new($text)->accepts($version) ? 'yes' : 'no' },
        sub { Version::Native::Range->new($text)->filter($version)  ? 'yes' : 'no' },
        sub { Version::Native::Range->new($text)->intersect($other)->as_string },
    );
    my @theirs = map { outcome($_) } (
        sub { requirements($text)->requirements_for_module('Module') },
        ( sub { requirements($text)->accepts_module( Module => $version ) ? 'yes' : 'no' } ) x 2,
        sub { requirements($text)->add_requirements( requirements($other) )->requirements_for_module('Module') },
    );
    push @different, "[$text] [$version] [$other]: (@ours) against (@theirs)" if "@ours" ne "@theirs";
    $tally{ $theirs[1] }++;
    $pairs++ if $theirs[1] ne 'refused';
}

is scalar @different, 0, "no difference over $pairs pairs" or diag join "\n", grep { defined } @different[ 0 .. 9 ];
cmp_ok $tally{$_}, '>', run_length(1000), "many were '$_'" for qw(yes no refused);

done_testing;
