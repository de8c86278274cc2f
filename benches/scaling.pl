# Times each kind of work on a large input and on one ten times its size, in microseconds.

use 5.026;
use warnings;

use lib 'benches';
use Bench           qw(fastest);
use Version::Native qw(vkey vnext vsort);
use Version::Native::Source;

my $small = Changes::Version->new('v1.2.3');

sub dotted { my ($size) = @_; return '1' . '.999' x ( $size / 4 ) }

sub exclusions {
    my ($size) = @_;
    return join q{,}, map { '!=' . ( 100_000 + $_ * 7919 % 100_000 ) } 1 .. $size / 9;
}

my @WORK = (
    [ 'version, dotted',  \&dotted, sub { my $v = version->new(shift); $v->normal, $v->numify, $v <=> $v } ],
    [ 'version, decimal', sub { '1.' . '7' x shift }, sub { my $v = version->new(shift); $v->normal, $v->numify } ],
    [ 'Perl::Version',    \&dotted, sub { my $v = Perl::Version->new(shift);    $v->inc_revision; "$v", $v <=> $v } ],
    [ 'Changes::Version', \&dotted, sub { my $v = Changes::Version->new(shift); $v->dec_major;    "$v", $v <=> $v } ],
    [ 'a pattern',        sub { '%R%d' x ( shift() / 4 ) }, sub { $small->format(shift) } ],
    [
        'Raku',
        sub { "\x{3b1}\x{663}." x ( shift() / 5 ) },
        sub { my $v = Version::Native::Raku->new(shift); $v->parts, $v <=> $v }
    ],
    [ 'a range', \&exclusions, sub { my $range = Version::Native::Range->new(shift); "$range", $range->accepts(1) } ],
    [
        '`vkey`, `vnext` and `vsort`',
        \&dotted, sub { my $text = shift; vkey($text), vnext($text), vsort( $text, $text ) }
    ],
);

# Source is a thousand times as large: at the larger size, 100,000 packages.
sub read_source { my ($text) = @_; return Version::Native::Source->read($text) }
push @WORK,
  [ 'source, one line (x1000)', sub { "package A;\n" . '$VERSION == $class;' x ( shift() * 1000 / 19 ) }, \&read_source ],
  [
    'source, 600 bytes to a package (x1000)',
    sub {
        join q{}, map { sprintf "%-600s", "\npackage P$_;\nour \$VERSION = '1.$_';\n" } 1 .. shift() * 1000 / 600;
    },
    \&read_source
  ];

for my $work (@WORK) {
    my ( $name, $input_of, $code ) = @{$work};
    for my $size ( 6000, 60_000 ) {
        my $input = $input_of->($size);
        say "$name $size\t", 1e6 * fastest( length $input > 1e6 ? 2 : 15, sub { my @results = $code->($input) } );
    }
}
