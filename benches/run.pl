# Prints the tables of docs/performance.md. scripts/bench builds and calls it.

use 5.026;
use warnings;

use lib   qw(benches t/lib);
use Bench qw(list_of valid_versions);
use Carp  qw(croak);
use Config;
use List::Util   qw(all product);
use Mirror       qw(mirror);
use Programs     qw(programs);
use Report       qw($RELEASE $SCRATCH @BACKEND @PERL costs_of file_of heading measured output_of row);
use Requirements qw(requirements);
use TestKit      qw(has_module has_program);

sub compiled {
    my ( $name, @flags ) = @_;
    output_of( $Config{cc}, qw(-O2 -Wall -Wextra -Werror -Iinclude -o),
        "$SCRATCH/$name", "benches/$name.c", "-L$RELEASE", "-Wl,-rpath,$RELEASE", '-lplver', @flags );
    return "$SCRATCH/$name";
}

sub statements {
    my ( $theirs, $ours, @names ) = measured( map { [ @{$_}, 'benches/statements.pl' ] } \@PERL, \@BACKEND );
    for ( [ version => 3 ], [ 'Perl::Version' => 10 ] ) {
        my ( $class, $target ) = @{$_};
        my @own = grep { /\A$class: / } @names;
        heading( "$class (ns)", 'Original' );
        row( '`' . s/.*?: //r =~ s/( a string|\z)/`$1/r, $theirs->{$_}, $ours->{$_}, '>= 1.1' ) for @own;
        row( 'geometric mean', ( map { product( @{$_}{@own} )**( 1 / @own ) } $theirs, $ours ), ">= $target" );
    }
    heading( 'Changes::Version (ns)', 'Our Perl::Version' );
    my %twins = (
        new       => 'Perl::Version: new',
        q{""}     => 'Perl::Version: ""',
        '<=>'     => 'Perl::Version: <=>',
        major     => 'Perl::Version: revision',
        inc       => 'Its twin: increment',
        inc_major => 'Perl::Version: inc_revision'
    );
    row( "`$_`", $ours->{ $twins{$_} }, $ours->{"Changes::Version: $_"}, '<= 5' )
      for qw(new "" <=> major inc inc_major);
    return;
}

sub footprint {
    heading( 'Footprint', 'Original' );
    for my $class (qw(version Perl::Version)) {
        my ( $theirs, $ours ) = measured( map { [ @{$_}, 'benches/memory.pl', $class ] } \@PERL, \@BACKEND );
        row( "bytes per `$class` object", ( map { sprintf '%.0f', $_->{$class} } $theirs, $ours ), '<= 1' );
    }

    # In blib the library is not beside the modules, so it is loaded by a longer way.
    mkdir "$SCRATCH/installed" or croak "mkdir: $!";
    output_of( qw(cp -R blib/lib/Version blib/arch/auto), "$SCRATCH/installed" );
    for my $modules ( 'version', 'version Perl::Version', 'strict warnings List::Util version' ) {
        my @switches = map { "-M$_" } split q{ }, $modules;
        my @counts   = map { instructions( $^X, "-I$SCRATCH/installed", @{$_}, @switches, '-e1' ) } [],
          ['-MVersion::Native::Backend'];
        row( "start-up with `@switches` (million instructions)", @counts, $modules =~ /Util/ ? '<=' : '<= 1' );
    }
    row(
        'start-up with Module::Metadata named, against the default backend (million instructions)',
        (
            map { instructions( $^X, "-I$SCRATCH/installed", "-MVersion::Native::Backend$_", '-e1' ) } q{},
            '=version,Module::Metadata'
        ),
        '<= 1.2'
    );
    return;
}

sub instructions {
    my (@command) = @_;
    my ($count)   = output_of( qw(valgrind --tool=callgrind), "--callgrind-out-file=$SCRATCH/calls", @command ) =~
      /Collected : ([0-9]+)/;
    return $count / 1e6;
}

sub compare {
    my @embedding = split q{ }, output_of( $^X, '-MExtUtils::Embed', '-e', 'ccopts; ldopts' );
    my $program   = compiled( 'compare', @embedding );
    my %lists     = ( real => [ valid_versions() ], map { $_ => [ list_of( $_, 4000 ) ] } qw(date wide) );
    my ( $real, $date, $wide ) = measured( map { [ $program, file_of( $_, @{ $lists{$_} } ) ] } qw(real date wide) );
    heading( '`plver_compare` (ns)', 'Peer' );
    row( "real, against libperl's `scan_version` and `vcmp`", @{$real}{qw(libperl plver_compare)},        '>= 30' );
    row( "$_->[0], against `strverscmp`",                     @{ $_->[1] }{qw(strverscmp plver_compare)}, "<= $_->[2]" )
      for [ real => $real, 1.3 ], [ date => $date, 2 ], [ wide => $wide, 2 ];
    return;
}

sub raku {
    my $texts = file_of( 'valid', valid_versions() );
    my ( $theirs, $ours ) = measured( [ 'raku', 'benches/raku.raku', $texts ], [ compiled('raku'), $texts ] );
    heading( "Raku's Version from C (ns)", 'Rakudo' );
    row( $_, $theirs->{$_}, $ours->{$_}, '>= 20' ) for qw(parse compare);
    return;
}

sub bulk {
    my ($time) = measured( [ @PERL, 'benches/bulk.pl' ] );
    heading( '50,000 strings (ms)', 'Peer' );
    for my $kind (qw(real distinct)) {
        row( "`$_->[0]`, $kind", @{$time}{ "$kind $_->[0] peer", "$kind $_->[0]" }, ">= $_->[1]" )
          for [ vsort => 25 ], [ filter => 40 ];
    }
    return;
}

# Another process makes the list, because a large one here would slow every fork.
sub list_file {
    my ( $kind, $count ) = @_;
    my $path = "$SCRATCH/lines$count";
    output_of(
        $^X,
        qw(-Ibenches -MBench=list_of -E),
        'open STDOUT, ">", shift or die; say for list_of(@ARGV)',
        $path, $kind, $count
    );
    return $path;
}

sub command {
    local $ENV{LC_ALL} = 'C';
    heading( '`plver sort`', 'Peer' );
    for my $kind (qw(real distinct date)) {
        my ( $million, $ten_million ) = map { list_file( $kind, $_ ) } 1e6, 1e7;
        my ( $peer, $small, $large ) =
          costs_of( [ qw(sort -V), $million ], map { [ "$RELEASE/plver", 'sort', $_ ] } $million, $ten_million );
        row( "1,000,000 $kind lines against `sort -V` (ms)",
            $peer->{time}, $small->{time}, $kind eq 'date' ? '>=' : '>= 10' );
        row( "1,000,000 $kind lines against `sort -V` (MiB)",  $peer->{memory},  $small->{memory}, '<= 1' );
        row( "10,000,000 $kind lines against 1,000,000 (ms)",  $small->{time},   $large->{time},   '<= 12' );
        row( "10,000,000 $kind lines against 1,000,000 (MiB)", $small->{memory}, $large->{memory}, '<= 12' );
    }
    return;
}

sub scaling {
    my ( $time, @names ) = measured( [ @BACKEND, 'benches/scaling.pl' ] );
    heading( 'Ten times the input (µs)', '6,000 bytes', '60,000 bytes' );
    row( $_, @{$time}{ "$_ 6000", "$_ 60000" }, '<= 15' ) for map { /(.*) 6000\z/ } @names;
    return;
}

# Each group, what it needs from Debian, and whether that is there.
my @GROUPS = (
    [
        programs => \&programs,
        'cpanminus, cpanoutdated, libperl-version-perl, ripgrep and time',
        all { has_program($_) } qw(cpanm cpan-outdated perl-reversion rg time)
    ],
    [ mirror => \&mirror, 'libparse-pmfile-perl and time', has_module('Parse::PMFile') && has_program('time') ],
    [
        requirements => \&requirements,
        'carton, cpanminus, libcpan-meta-check-perl and time',
        has_module('CPAN::Meta::Check') && all { has_program($_) } qw(carton cpanm time)
    ],
    [ statements => \&statements, 'libperl-version-perl', has_module('Perl::Version') ],
    [
        footprint => \&footprint,
        'libperl-version-perl and valgrind', has_module('Perl::Version') && has_program('valgrind')
    ],
    [ compare => \&compare, 'libperl-dev', scalar grep { -e "$_/libperl.so" } split q{ }, $Config{libpth} ],
    [ raku    => \&raku,    'rakudo',      has_program('raku') ],
    [ bulk    => \&bulk,    q{},           1 ],
    [ command => \&command, 'time',        has_program('time') ],
    [ scaling => \&scaling, q{},           1 ],
);

my %wanted = map  { $_ => 1 } @ARGV;
my @chosen = grep { !@ARGV || delete $wanted{ $_->[0] } } @GROUPS;
die 'Usage: scripts/bench [' . join( q{|}, map { $_->[0] } @GROUPS ) . "]...\n" if %wanted;

STDOUT->autoflush(1);
for my $group (@chosen) {
    my ( $name, $measure, $package, $is_there ) = @{$group};
    $is_there ? $measure->() : say "\nSkipped $name: it needs $package.";
}
