package Steps;

# Inputs for Perl::Version, and changes to make to them. They steer clear of the
# ruled differences, which t/perl_version/corrections.t covers.

use 5.026;
use warnings;

use Exporter qw(import);
use Observe  qw(chance mutated pick plausible);
use TestKit  qw(real_versions);

our @EXPORT_OK = qw(inputs next_step spelling_of take_step);

my @NOISE = (
    qw(. . _ v V - a 0 00 Revision:),
    'Revision: ', "rEVISION:\t ", q{ }, "\n", "\x0b", "\0", "\xa0", "\x{2003}", "revi\x{17f}ion: ", q{}
);
my @NAMES = ( qw(revision version subversion alpha Alpha SUBVERSION nonsense 01 007 -0 1.5), "1\n", -3 .. 5 );

sub _generated {
    my $text = plausible(9);
    return $text                                                        if chance(0.55);
    return pick( 5.008_001, 1.1, 12, 1e-6, v1.2, 1.22.333, v300.70000 ) if chance(0.1);
    my $mutated = mutated( $text, @NOISE );
    return $mutated =~ /[0-9]{19}/ ? $text : $mutated;
}

sub inputs {
    my ($count) = @_;
    return real_versions(), map { _generated() } 1 .. $count;
}

my @STEPS = (
    sub { increment => pick(@NAMES) },
    sub { component => pick(@NAMES) },
    sub { component => pick( @NAMES[ 0 .. 10 ], -2 .. 5 ), pick( 0, 7, '08', 999, 1000, -1 ) },
    sub { pick(qw(inc_revision inc_version inc_subversion inc_alpha)) },
    sub { pick(qw(revision version subversion alpha components)) },
    sub { pick(qw(revision version subversion alpha)), pick( 0, 1, 42 ) },
    sub { components => pick( 0, 1, 2, 2.5, 5, 20, [ 3, 0, 1 ], [9] ) },
    sub { set => pick( '2.5', 'v3.0.1_007', '4.001002_1', 'nonsense' ) },
);

# The name of a method, and its arguments.
sub next_step { return pick(@STEPS)->() }

sub take_step {
    my ( $version, $method, @arguments ) = @_;
    return $version->$method(@arguments) if $method ne 'set';
    $version->set(@arguments);

    # Debian's 1.013 is older than this rule.
    $version->{format}{alpha} = Perl::Version->new(@arguments)->{format}{alpha} if Perl::Version->VERSION < 1.016;
    return;
}

# The original prints the suffix before the alpha.
sub spelling_of {
    my ($version) = @_;
    my $suffix = $version->is_alpha ? $version->{format}{suffix} : q{};
    return "$version" =~ s/\Q$suffix\E(_-?[0-9]+)\z/$1$suffix/r;
}

1;
