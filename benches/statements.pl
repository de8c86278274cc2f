# Times Perl statements over the real strings, on whichever classes are loaded.
# Prints a name and its nanoseconds on each line. The loop is part of the time.

use 5.026;
use warnings;

use lib 'benches';
use Bench qw(fastest valid_versions);
use Perl::Version;
use version;

my @texts = grep {
    eval { Perl::Version->new($_) }
} valid_versions();
my @others = @texts[ map { ( $_ * 7919 + 1 ) % @texts } keys @texts ];
my $result;

sub objects {
    my ( $class, @from ) = @_;
    return map { $class->new($_) } @from;
}

sub report {
    my ( $name, $loop ) = @_;
    say "$name\t", 1e9 * fastest( 15, $loop ) / @texts;
    return;
}

sub time_version {
    no warnings qw(numeric);              ## no critic (ProhibitNoWarnings)
    my @left  = objects( 'version', @texts );
    my @right = objects( 'version', @others );
    $Benchmarked::VERSION = '9999.99';    ## no critic (ProhibitPackageVars)
    my @wanted = map { $_ <= Benchmarked->VERSION ? "$_" : '1.0' } @left;
    report( 'version: parse',               sub { $result = version->parse($_) for @texts } );
    report( 'version: <=>',                 sub { $result = $left[$_] <=> $right[$_]  for 0 .. $#texts } );
    report( 'version: <=> a string',        sub { $result = $left[$_] <=> $others[$_] for 0 .. $#texts } );
    report( 'version: ""',                  sub { $result = "$_"                     for @left } );
    report( 'version: normal',              sub { $result = $_->normal               for @left } );
    report( 'version: numify',              sub { $result = $_->numify               for @left } );
    report( 'version: bool',                sub { $result = !!$_                     for @left } );
    report( 'version: is_lax',              sub { $result = version::is_lax($_)      for @texts } );
    report( 'version: is_strict',           sub { $result = version::is_strict($_)   for @texts } );
    report( 'version: Module->VERSION($n)', sub { $result = Benchmarked->VERSION($_) for @wanted } );
    return;
}

sub time_perl_version {
    my @left  = objects( 'Perl::Version', @texts );
    my @right = objects( 'Perl::Version', @others );
    report( 'Perl::Version: new',          sub { $result = Perl::Version->new($_) for @texts } );
    report( 'Perl::Version: ""',           sub { $result = "$_"                   for @left } );
    report( 'Perl::Version: <=>',          sub { $result = $left[$_] <=> $right[$_]  for 0 .. $#texts } );
    report( 'Perl::Version: <=> a string', sub { $result = $left[$_] <=> $others[$_] for 0 .. $#texts } );
    report( 'Perl::Version: normal',       sub { $result = $_->normal   for @left } );
    report( 'Perl::Version: revision',     sub { $result = $_->revision for @left } );
    report( 'Perl::Version: inc_revision', sub { $_->inc_revision          for @left } );
    report( 'Its twin: increment',         sub { $_->increment('revision') for @left } );
    return;
}

sub time_changes {
    my @objects = objects( 'Changes::Version', @texts );
    my @right   = objects( 'Changes::Version', @others );
    report( 'Changes::Version: new',       sub { $result = Changes::Version->new($_)   for @texts } );
    report( 'Changes::Version: ""',        sub { $result = "$_"                        for @objects } );
    report( 'Changes::Version: <=>',       sub { $result = $objects[$_] <=> $right[$_] for 0 .. $#texts } );
    report( 'Changes::Version: major',     sub { $result = $_->major                   for @objects } );
    report( 'Changes::Version: inc',       sub { $_->inc('major') for @objects } );
    report( 'Changes::Version: inc_major', sub { $_->inc_major    for @objects } );
    return;
}

time_version();
time_perl_version();
time_changes() if Changes::Version->can('new');
