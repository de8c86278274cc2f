# Prints what subclasses of the loaded Perl::Version see and get.

use 5.026;
use warnings;

use Observe qw(observe);
use Perl::Version;

## no critic (ProhibitMultiplePackages)

package Capped {
    use parent -norequire, 'Perl::Version';

    sub component {
        my ( $self, $name, @value ) = @_;
        return $self->SUPER::component( $name, map { $_ > 9 ? 9 : $_ } @value );
    }
}

package EvenOnly {
    use parent -norequire, 'Perl::Version';
    sub increment { my ( $self, $name ) = @_; $self->SUPER::increment($name) for 1, 2; return 'twice' }
    sub vcmp      { return 'own order' }
    sub new       { my ( $class, $text ) = @_; return $class->SUPER::new($text) }
}

for my $class (qw(Capped EvenOnly)) {
    my $version = $class->new('1.9.3');
    for
      my $call ( ['inc_version'], [ revision => 50 ], ['inc_alpha'], [ set => '3.4' ], [ alpha => 12 ], ['subversion'] )
    {
        my ( $method, @arguments ) = @{$call};
        say observe {
            my @results = $version->$method(@arguments);
            $method eq 'set' ? () : @results
          },
          observe { ref $version, $version->normal };
    }
    say observe { Perl::Version->new(1)->vcmp( $version, 1 ) };
    say observe { $class->new('nonsense') };
}

# A patch to the class itself counts too, and so does its removal.
my $version = Perl::Version->new('1.2');
say observe { $version->revision };
{
    no warnings 'redefine';    ## no critic (ProhibitNoWarnings)
    local *Perl::Version::component = sub { 'patched' };
    say observe { $version->revision };
}
say observe { $version->revision };
{
    no warnings 'redefine';    ## no critic (ProhibitNoWarnings)
    my $new = Perl::Version->can('new');
    local *Perl::Version::new       = sub { $new->( $_[0], $_[1] =~ s/\Arelease-//r ) };
    local *Perl::Version::component = sub { scalar @_ };
    say observe { $version == 'release-1.2', $version->revision( 1, 2, 3 ) };
    local *Perl::Version::vcmp = sub { 42 };
    say observe { '1.3' <=> $version };
}
