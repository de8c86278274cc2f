use 5.026;
use warnings;

use lib 't/lib';
use CompareSource qw(compare_source);
use File::Temp    qw(tempdir);
use SourceFiles   qw(generated_files installed_modules);
use Test::More;
use TestKit qw(installed_release needs run_length run_perl same_observations write_file);

my $BACKEND = '-MVersion::Native::Backend';
my @OURS    = ( '-MAsCompared', "$BACKEND=Module::Metadata" );
needs( installed_release('Module::Metadata') =~ tr/_//dr >= 1.000_037, 'Module::Metadata 1.000037 or later' );
is run_perl( @OURS, '-e', 'print Version::Native::Backend->taken_over' ), 'Module::Metadata', 'it is taken over';

my $folder    = tempdir( CLEANUP => 1 );
my @installed = installed_modules();
splice @installed, run_length( scalar @installed );
my %files = (
    installed => \@installed,
    generated => [ generated_files( $folder, $ENV{PLVER_FILES} // run_length(12_000) ) ]
);

for my $kind ( sort keys %files ) {
    my $found = compare_source( @{ $files{$kind} } );
    is_deeply [ grep { defined } @{ $found->{differences} }[ 0 .. 9 ] ], [], "$kind: the reader gives no other version"
      or diag join "\n", grep { defined } @{ $found->{differences} }[ 0 .. 9 ];

    # What is installed differs from one machine to the next, so only the benchmark counts that.
    if ( $kind eq 'generated' ) {
        cmp_ok $found->{packages},                      '>',  run_length(5000), "$kind: $found->{packages} packages";
        cmp_ok $found->{computed} / $found->{packages}, '<=', 0.3, "$kind: $found->{computed} are computed";
    }

    my @run = ( 't/observe/metadata.pl', write_file( "$folder/list", map { "$_\n" } @{ $files{$kind} } ) );
    same_observations( [ run_perl( @OURS, @run ) ], [ run_perl(@run) ], scalar @{ $files{$kind} }, $kind );
}

done_testing;
