package Programs;

# Whole programs, start-up included, over the modules that are installed.

use 5.026;
use warnings;

use Carp               qw(croak);
use Exporter           qw(import);
use File::Path         qw(make_path);
use IO::Compress::Gzip qw(gzip);
use List::Util         qw(uniq);
use Report             qw($RELEASE $SCRATCH @PERL costs_of file_of heading output_of row);
use SourceFiles        qw(installed_folders installed_modules);
use TestKit            qw(has_program);

our @EXPORT_OK = qw(programs);

my @BACKEND = ( @PERL, '-MVersion::Native::Backend=version,Module::Metadata' );
my $PLVER   = "$RELEASE/plver";

# The version of each module that `require` would find, if it has a plain one.
sub installed_versions {
    my %versions;
    for my $folder ( reverse installed_folders() ) {
        for ( split /\n/, output_of( $PLVER, 'scan', $folder ) ) {
            my ( $name, $version, $place ) = split /\t/;
            $versions{$name} = $version if index( $place, "$folder/" . $name =~ s{::}{/}gr . '.pm:' ) == 0;
        }
    }
    return { map { $_ => $versions{$_} } grep { $versions{$_} =~ /\A[0-9]+[.][0-9]+\z/ } keys %versions };
}

sub scanning {
    my @modules = installed_modules();
    my @script  = ( 'benches/metadata.pl', file_of( 'modules', @modules ) );
    my ( $plain, $native, $scan, $search ) = map { $_->{time} } costs_of(
        [ @PERL,                                 @script ],
        [ @BACKEND,                              @script ],
        [ $PLVER,                                'scan', installed_folders() ],
        [ qw(rg --no-ignore -c VERSION -g *.pm), installed_folders() ]
    );
    row( 'A script that runs Module::Metadata over ' . @modules . ' modules', $plain,  $native, '>= 6.5' );
    row( '`plver scan` of them, against that script',                         $plain,  $scan,   '>= 20' );
    row( '`plver scan` of them, against `rg -c VERSION`',                     $search, $scan,   '<= 1.5' );
    my @versions = map  { ( split /\t/ )[1] } split /\n/, output_of( $PLVER, 'scan', installed_folders() );
    my $computed = grep { $_ eq q{?} } @versions;
    say "$computed of their ${\ scalar @versions} packages have a computed version.",
      $computed > 0.005 * @versions ? ' MISSED: the target is 1 in 200' : q{};
    say 'Fewer than 3,000 modules are installed, so start-up counts for more than it should.' if @modules < 3000;
    return;
}

sub installing {
    my ($versions) = @_;
    my @names      = sort keys %{$versions};
    my @required   = map { $names[ $_ * @names / 150 ] } 0 .. 149;
    make_path( "$SCRATCH/project", "$SCRATCH/empty" );
    file_of( 'project/cpanfile', map { "requires '$_', '$versions->{$_}';" } @required );

    local $ENV{PERL_CPANM_HOME} = "$SCRATCH/cpanm";
    delete local $ENV{PERL_CPANM_OPT};
    my @cpanm =
      ( has_program('cpanm'), '--mirror-only', "--mirror=file://$SCRATCH/empty", '--installdeps', "$SCRATCH/project" );
    my @costs = costs_of( [ @PERL, @cpanm ], [ @BACKEND, @cpanm ] );
    row( '`cpanm --installdeps`, 150 requirements met', ( map { $_->{time} } @costs ), '>= 1.35' );
    return;
}

# An index with every installed module, one in ten of them in a higher version,
# among made-up ones that are not installed. They are ten to a distribution.
sub index_of {
    my ( $versions, $count ) = @_;
    srand 1;
    my @words   = uniq sort map { split /::/ } keys %{$versions};
    my %entries = map           { $_ => [ $versions->{$_} + ( rand() < 0.1 ), s/::/-/gr ] } sort keys %{$versions};
    while ( keys %entries < $count ) {
        my ( $stem, $version ) = ( join( q{::}, map { $words[ rand @words ] } 1, 2 ), sprintf '%.2f', rand 3 );
        $entries{"${stem}::$words[ rand @words ]"} //= [ $version, $stem =~ s/::/-/r ] for 1 .. 10;
    }
    my @lines = map {
        my ( $version, $name ) = @{ $entries{$_} };
        my $author = uc substr "${name}XXXXX" =~ tr/-//dr, 0, 6;
        sprintf '%-30s %8s  %.1s/%.2s/%s/%s-%s.tar.gz', $_, $version, ($author) x 3, $name, $version;
    } sort { lc $a cmp lc $b } keys %entries;

    make_path("$SCRATCH/mirror/modules");
    my $path = "$SCRATCH/mirror/modules/02packages.details.txt.gz";
    gzip( file_of( 'index', 'File: 02packages.details.txt', 'Line-Count: ' . @lines, q{}, @lines ), $path )
      or croak "cannot write $path";
    return $path;
}

sub updating {
    my ($versions) = @_;

    # A child makes the index, because a large process here would slow every fork.
    my $child = fork // croak "fork: $!";
    if ( !$child ) {
        exec 'test', '-s', index_of( $versions, 250_000 ) or croak "exec: $!";
    }
    croak 'cannot make the index' if waitpid( $child, 0 ) < 0 || $?;
    my @costs = costs_of( [ 'cpan-outdated', '--mirror', "file://$SCRATCH/mirror" ],
        [ $PLVER, 'outdated', "$SCRATCH/mirror/modules/02packages.details.txt.gz" ] );
    row( '`plver outdated`, 250,000 lines, against `cpan-outdated`', ( map { $_->{time} } @costs ), '>= 20' );
    return;
}

# A distribution of $count modules at 1.01, in a folder of the scratch one.
sub distribution {
    my ( $folder, $count ) = @_;
    make_path("$SCRATCH/$folder/lib/Big");
    file_of( "$folder/Changes", '1.01 2024-05-01', '  - First release' );
    for my $name ( 'Big', map { "Big::Part$_" } 2 .. $count ) {
        my @lines = (
            "package $name;", q{our $VERSION = '1.01';}, ( map { "sub method$_ { return \$_[0]{field$_} }" } 1 .. 200 ),
            "1;\n__END__\n\n=head1 VERSION\n\nVersion 1.01\n\n=head1 DESCRIPTION\n", ('Some words about it.') x 100
        );
        file_of( "$folder/lib/" . $name =~ s{::}{/}gr . '.pm', @lines );
    }
    return "$SCRATCH/$folder";
}

# Each run raises the version that the last one left.
sub raising {
    my @folders = map { distribution( $_, 300 ) } qw(theirs ours);
    my @costs   = costs_of( [ 'perl-reversion', '-bump', "$folders[0]/lib" ], [ $PLVER, qw(set next), $folders[1] ] );
    my ( $theirs, $ours ) = map { output_of( 'cat', "$_/lib/Big/Part300.pm" ) } @folders;
    croak 'the two did not do the same' if $theirs ne $ours || $ours =~ /1[.]01/;
    row( '`plver set next` on 300 modules, against `perl-reversion -bump`', ( map { $_->{time} } @costs ), '>= 5' );
    return;
}

sub programs {
    heading( 'Whole programs (ms)', 'Peer' );
    my $versions = installed_versions();
    scanning();
    installing($versions);
    updating($versions);
    raising();
    return;
}

1;
