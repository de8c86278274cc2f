use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use File::Temp ();
use TestKit    qw(run_perl write_file);

# Stand-ins for releases of the originals, with a method that we have and one that we lack.
sub installed {
    my ( $class, $release ) = @_;
    my $folder = File::Temp->newdir;
    mkdir "$folder/Perl" or BAIL_OUT("mkdir: $!");
    write_file( "$folder/" . $class =~ s{::}{/}r . '.pm', <<"PERL" );
package $class;
our \$VERSION = '$release';
sub normal { 'theirs' }
sub novel  { 'novel' }
1;
PERL
    return $folder;
}

my $BACKEND = '-MVersion::Native::Backend';

# The newer ones are newer than any that may really be installed.
for ( [ version => '8.9934', '0.9934', '0.9900' ], [ 'Perl::Version' => '8.020', '1.019', '1.000' ] ) {
    my ( $class, $newer, $followed, $older ) = @{$_};
    my $probe  = "print join ' ', $class->VERSION, $class->new('1.2.3')->normal, $class->can('novel') ? 'novel' : ()";
    my $folder = installed( $class, $newer );
    my %WAYS   = (
        'the backend first'  => [ "-I$folder", $BACKEND,   '-e',     "use $class $newer; $probe" ],
        'the original first' => [ "-I$folder", "-M$class", $BACKEND, '-e', "use $class $newer; $probe" ],
        'never asked for'    => [ "-I$folder", $BACKEND,   '-e',     $probe ],
        'a later `use lib`'  => [ $BACKEND,    '-e',       "use lib '$folder'; use $class $newer; $probe" ],
    );
    is run_perl( @{ $WAYS{$_} } ), "$newer v1.2.3 novel", "a newer $class, $_" for sort keys %WAYS;
    like run_perl( "-I$folder", $BACKEND, '-e', "use $class 9" ), qr/this is only version \Q$newer\E /,
      'and a newer one still is refused';

    $folder = installed( $class, $older );
    is run_perl( '-w', "-I$folder", $BACKEND, '-e', "use $class $followed; $probe" ), "$followed v1.2.3",
      "an older $class is not loaded";

    my $file = $class =~ s{::}{/}r . '.pm';
    is run_perl( "-I$folder", $BACKEND, '-MExtUtils::MakeMaker', '-e', "print MM->parse_version( \$INC{'$file'} )" ),
      $older, 'but %INC names it';
}

done_testing;
