# The suite of each release of Module::Metadata that is at hand, and then our own files on that release.

use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit  qw(installed_release run run_perl);
use Upstream qw($PERL_SOURCE copy_of copy_of_tag originals suite_passes);

my $BACKEND = '-MVersion::Native::Backend=version,Module::Metadata';

# A git checkout gives each release that it has a tag for, from 1.000037 on.
sub copies_of {
    my ($original) = @_;
    my @tags       = -e "$original/.git" ? split /\n/, run( qw(git -C), $original, 'tag' ) : ();
    @tags = grep { /\Av(1[.][0-9]{6})\z/ && $1 >= 1.000_037 } @tags;
    return @tags ? map { copy_of_tag( $original, $_ ) } @tags : copy_of($original);
}

sub check {
    my ( $release, $folder, @library ) = @_;

    # Loading it early would hide that the backend waits for it, so only a newer release is loaded so.
    my @switches = ( ( map { "-I$_" } @library ), $release > 1.000_040 ? '-MAsCompared' : (), $BACKEND );
    is run_perl( @switches, '-e', 'print Version::Native::Backend->taken_over' ), 'Module::Metadataversion',
      "Module::Metadata $release is taken over";
    suite_passes(
        name     => "Module::Metadata $release",
        folder   => $folder,
        files    => 't/*.t',
        fewest   => 300,
        switches => \@switches
    );
    return;
}

my %copies =
  map { ( scalar run_perl( "-I$_/lib", '-MModule::Metadata', '-e', 'print Module::Metadata->VERSION' ), $_ ) }
  map { copies_of($_) } originals( 'Module-Metadata', "$PERL_SOURCE/cpan/Module-Metadata" );
my $installed = installed_release('Module::Metadata') =~ tr/_//dr;
my @releases  = sort keys %copies;
for my $release (@releases) {
    if ( $release < 1.000_037 ) {
        diag "Module::Metadata $release is left out, since the backend does not take it over.";
        next;
    }
    check( $release, $copies{$release}, "$copies{$release}/lib" );
    next if $release == $installed;    # t/differential has compared that one.
    local $ENV{PERL5LIB} = "$copies{$release}/lib";
    my ( $output, $status ) = run_perl('t/differential/source.t');
    is $status, 0, "Module::Metadata $release gives the same on the backend" or diag $output;
}

# The installed release may be newer than any suite. It then gets the newest.
check( $installed, $copies{ $releases[-1] } ) if $installed > $releases[-1] && $installed >= 1.000_037;

done_testing;
