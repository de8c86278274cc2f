package EveryCall;

# A valid call of every method of every class, for the tests in t/safety to spoil.

use 5.026;
use warnings;

use Exporter                 qw(import);
use Version::Native::Backend qw(version Perl::Version Changes::Version);

our @EXPORT_OK = qw(every_call sample);

my %SAMPLES = (
    'version'                => 'v1.2.3',
    'Perl::Version'          => '1.02.03_4',
    'Changes::Version'       => 'v1.2.3.4_5',
    'Version::Native::Range' => '>= 1, != 2',
    'Version::Native::Raku'  => '1.2b',
);

# A method, and after each colon an argument. SELF is another such object.
my %CALLS = (
    'version' => 'new:1.2 new:SELF new:Revision:1.2 declare:1.2 from_tuple:1:2 tuple stringify numify normal to_decimal'
      . ' to_dotted_decimal vcmp:1.2:1 vcmp:SELF boolean is_alpha is_qv VERSION:0.1',
    'Perl::Version' =>
      'new:1.2 new:Revision\::1.2 stringify normal numify is_alpha vcmp:1.2:1 vcmp:SELF:1 components components:5'
      . ' components:LIST component:1 component:5:1 revision subversion:1 alpha alpha:1 increment:1 inc_revision inc_alpha set:1.2 set:SELF',
    'Changes::Version' =>
      'new:1.2:alpha:1:extra:LIST new:1.2:OPTIONS parse:1.2 clone normal numify as_string format:%R%d format:LIST is_alpha'
      . ' satisfy:1..2:>0 inc:minor:2 dec:9 inc_alpha major minor:1 extra extra:LIST type:decimal qv:0 original:1.2 pattern:%R'
      . ' default_frag:1 reset:1 (+:1:1 (-=:1 (*:2 (<=>:1.2:1 (cmp:SELF (bool (0+',
    'Version::Native::Range' => 'new:1 as_string accepts:1.2 filter:1:2:3 intersect:<5:SELF',
    'Version::Native::Raku'  => 'new:1 parts plus Str gist cmp:1:1 cmp:SELF accepts:1',
    'Version::Native'        => 'vcmp:1:2 vsort:3:1:2 vmax:1:3:2 vmin:2:1 vkey:1 vnext:1',
);

sub sample { my ($class) = @_; return $class->new( $SAMPLES{$class} ) }

# Each call's name, class and code, and a sub that makes its arguments afresh.
sub every_call {
    my @calls;
    for my $class ( sort keys %CALLS ) {
        for my $call ( split q{ }, $CALLS{$class} ) {
            my ( $method, @words ) = map { s/\\//r } split /(?<!\\):/, $call;
            unshift @words, 'SELF' if $SAMPLES{$class};
            my $arguments = sub {
                map {
                        $_ eq 'SELF'    ? sample($class)
                      : $_ eq 'LIST'    ? [ 1, 2 ]
                      : $_ eq 'OPTIONS' ? { qv => 1, alpha => 2 }
                      : $_
                } @words;
            };
            push @calls,
              {
                name      => "$class $call",
                class     => $class,
                method    => $method,
                code      => $class->can($method),
                arguments => $arguments
              };
        }
    }
    return @calls;
}

1;
