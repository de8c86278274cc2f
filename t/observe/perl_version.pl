# Prints what the loaded Perl::Version does with real and generated inputs, and
# with sequences of changes to them. It steers clear of the ruled differences,
# which t/perl_version/corrections.t covers.

use 5.026;
use warnings;

use Observe qw(chance mutated observe pick plausible shown);
use Perl::Version;
use TestKit qw(real_versions);

my ($count) = @ARGV;

my @NOISE = (
    qw(. . _ v V - a 0 00 Revision:),
    'Revision: ', "rEVISION:\t ", q{ }, "\n", "\x0b", "\0", "\xa0", "\x{2003}", "revi\x{17f}ion: ", q{}
);
my @NAMES = ( qw(revision version subversion alpha Alpha SUBVERSION nonsense 01 007 -0 1.5), "1\n", -3 .. 5 );

sub generated {
    my $text = plausible(9);
    return $text                                                        if chance(0.55);
    return pick( 5.008_001, 1.1, 12, 1e-6, v1.2, 1.22.333, v300.70000 ) if chance(0.1);
    my $mutated = mutated( $text, @NOISE );
    return $mutated =~ /[0-9]{19}/ ? $text : $mutated;
}

# The original prints the suffix before the alpha, and keeps a record that it
# never reads.
sub state_of {
    my ($version) = @_;
    delete $version->{original};
    my $suffix = $version->is_alpha ? $version->{format}{suffix} : q{};
    return $version, "$version" =~ s/\Q$suffix\E(_-?[0-9]+)\z/$1$suffix/r, $version->normal, $version->numify,
      $version->is_alpha;
}

sub set_from {
    my ( $version, $other ) = @_;
    $version->set($other);

    # Debian's 1.013 is older than this rule.
    $version->{format}{alpha} = Perl::Version->new($other)->{format}{alpha} if Perl::Version->VERSION < 1.016;
    return;
}

my $previous = Perl::Version->new(1);
my @CHANGES  = (
    sub { my $name = pick(@NAMES); return $name, shift->increment($name) },
    sub { my $name = pick(@NAMES); return $name, shift->component($name) },
    sub {
        my $name = pick( @NAMES[ 0 .. 10 ], -2 .. 5 );
        return $name, shift->component( $name, pick( 0, 7, '08', 999, 1000, -1 ) );
    },
    sub { my $method = pick(qw(inc_revision inc_version inc_subversion inc_alpha)); return $method, shift->$method },
    sub { my $method = pick(qw(revision version subversion alpha components));      return $method, shift->$method },
    sub { my $method = pick(qw(revision version subversion alpha)); return $method, shift->$method( pick( 0, 1, 42 ) ) }
    ,
    sub { return shift->components( pick( 0, 1, 2, 2.5, 5, 20, [ 3, 0, 1 ], [9] ) ) },
    sub { return scalar shift->components },
    sub { return set_from( shift, pick( '2.5', 'v3.0.1_007', '4.001002_1', 'nonsense' ) ) },
);

for my $input ( real_versions(), map { generated() } 1 .. $count ) {
    my $version;
    my @seen = (
        observe { state_of( $version = Perl::Version->new($input) ) },
        observe { $previous <=> $input, $input cmp $previous },
        observe { map { [ "$input" =~ $_ ] } Perl::Version::REGEX, Perl::Version::MATCH },
    );
    if ( defined $version ) {
        for ( 1 .. 3 ) {
            push @seen, observe { pick(@CHANGES)->($version) }, observe { state_of($version), $version <=> $previous };
        }
        $previous = $version;
    }
    say join ' | ', shown($input), @seen;
}
