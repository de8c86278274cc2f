#!perl -T
use 5.026;
use warnings;

use Scalar::Util qw(tainted);
use Test::More;
use Version::Native::Backend qw(version Perl::Version Changes::Version);
use Version::Native          qw(vkey vnext vsort);

my $dirt = substr $ENV{PATH}, 0, 0;

# One call site sees tainted and clean input in turn, so stale taint would show.
my %RESULTS = (
    'a version'          => sub { version->parse(shift) },
    'its string'         => sub { my $v      = version->parse(shift);                             "$v" },
    'its normal form'    => sub { my $v      = version->declare(shift);                           $v->normal },
    'its decimal form'   => sub { my $v      = version->parse(shift);                             $v->numify },
    'a Changes string'   => sub { my $v      = Changes::Version->new(shift);                      "$v" },
    'a Changes sum'      => sub { my $v      = Changes::Version->new('1.2') + substr shift, 0, 1; "$v" },
    'a Changes fragment' => sub { my $v      = Changes::Version->new(shift);                      $v->minor },
    'a Raku string'      => sub { my $v      = Version::Native::Raku->new(shift);                 "$v" },
    'a range string'     => sub { my $r      = Version::Native::Range->new(shift);                "$r" },
    'a sorted item'      => sub { my @sorted = vsort( shift, 9 );                                 $sorted[0] },
    'a key'              => sub { vkey(shift) },
    'the next version'   => sub { vnext(shift) },
);
for my $name ( sort keys %RESULTS ) {
    my @taints;
    for my $input ( '1.2.3', "1.2.3$dirt", '1.2.3' ) {
        my $result = $RESULTS{$name}->($input);
        push @taints, 0 + tainted($result);
    }
    is "@taints", '0 1 0', "$name is tainted with its input";
}

my $version = Perl::Version->new("1.2.3$dirt");
ok !tainted("$version"), 'Perl::Version untaints what it has matched, as the original does';
$version->revision("7$dirt");
ok tainted("$version"), 'but not what it is handed';
is "$version", '7.2.3', 'which still prints';

for my $pattern ( sub { "$dirt$version::LAX" }, sub { $dirt . Perl::Version::REGEX } ) {    ## no critic (ProhibitPackageVars)
    ok tainted( $pattern->() ), 'a tainted statement is the first to read a pattern';
}
ok !tainted($_), 'which stays clean' for $version::LAX, Perl::Version::REGEX;               ## no critic (ProhibitPackageVars)

done_testing;
