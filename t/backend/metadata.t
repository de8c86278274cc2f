# What the files in t/differential/source.t cannot show: the caller's side.

use 5.026;
use warnings;

use lib 't/lib';
use File::Temp qw(tempdir);
use Test::More;
use TestKit qw($PERL @WITH_BUILD installed_release needs run run_perl write_file);

my $BACKEND = '-MVersion::Native::Backend';
my $ASK     = 'print join " ", Version::Native::Backend->taken_over';
my $folder  = tempdir( CLEANUP => 1 );

mkdir "$folder/Module";
write_file( "$folder/Module/Metadata.pm", 'package Module::Metadata; $VERSION = "1.000099"; sub _parse_fh { "own" } 1' );
is run_perl( "-I$folder", "$BACKEND=Module::Metadata,version", '-e', "$ASK, Module::Metadata->_parse_fh" ),
  'version own',
  'a release that no test has compared is left alone';
is run_perl( $BACKEND, '-e', "$ASK, \$INC{'Module/Metadata.pm'} // 'unloaded'" ), 'Perl::Version version unloaded',
  'it is not taken unasked';

my $installed   = installed_release('Module::Metadata') =~ tr/_//dr;
my $is_compared = $installed >= 1.000_037 && $installed <= 1.000_040;
is run_perl( "$BACKEND=Module::Metadata", '-e', $ASK ), $is_compared ? 'Module::Metadata' : q{},
  'the installed release is taken over if it has been compared';

my $path = write_file( "$folder/Foo.pm", <<"FILE" );
package Foo;
our \$VERSION = '1.10';
package Bar;
\$Bar::VERSION = '2.0';

=head1 NAME

Foo

=cut

__DATA__
data
FILE
my $chained = write_file( "$folder/Chain.pm", "package Chain;\nour \$VERSION = \$Other::VERSION = 7;\n" );

my $PRELUDE = <<'PERL';
use Module::Metadata;
use Scalar::Util 'tainted';
my ( $path, $chained ) = map { /(.*)/ } @ARGV;
sub show {
    my $m = shift;
    print join( ',', map { "$_=" . $m->version($_) . ref $m->version($_) } $m->packages_inside ), ';', $m->pod_inside, ';';
}
sub from { my $h = shift; show( Module::Metadata->new_from_handle( $h, 'Foo.pm' ) ); print "$.", scalar <$h> }
PERL

my $FOO      = 'Foo=1.10version,Bar=2.0version;NAME;';
my @PROGRAMS = (
    [ 'a file',   'open my $h, "<", $path; from($h)',                           "${FOO}12data\n" ],
    [ 'a glob',   'open H, "<", $path; from(*H)',                               "${FOO}12data\n" ],
    [ 'a pipe',   'open my $h, "-|", "cat", $path; from($h)',                   "${FOO}12data\n" ],
    [ 'a string', 'open my $h, "<", \"package A 1;\n__DATA__\nrest"; from($h)', 'A=1version;;2rest' ],
    [
        'a tie', 'sub TIEHANDLE { bless ["package T 1;"] } sub READLINE { shift @{$_[0]} } tie *H, "main"; from(\*H)',
        'T=1version;;0'
    ],
    [
        'a byte pushed back',
        'open my $h, "<", $path; $h->ungetc( ord "#" ); from($h)',
        'main=1.10version,Bar=2.0version;NAME;' . "12data\n"
    ],
    [
        'a byte changed',
        'open my $h, "<", $path; getc $h; $h->ungetc( ord "#" ); from($h)',
        'main=1.10version,Bar=2.0version;NAME;' . "12data\n"
    ],
    [
        'a byte pushed back on a string',
        'open my $h, "<", \"ackage A 1;"; $h->ungetc( ord "p" ); from($h)',
        'A=1version;;1'
    ],
    [
        'a handle that has been read from',
        'open my $h, "<", $path; <$h>; from($h)',
        'main=1.10version,Bar=2.0version;NAME;' . "12data\n"
    ],
    [ 'a closed handle',  'open my $h, "<", $path; close $h; from($h)',               qr/\Areadline[(][)] on closed/ ],
    [ 'an output handle', 'open my $h, ">>", $path; from($h)',                        qr/;;0/ ],
    [ 'another $/',       'local $/; show( Module::Metadata->new_from_file($path) )', 'Foo=;;' ],
    [ '$@',               '$@ = "old"; Module::Metadata->new_from_file($path); print "[$@]"',         '[]' ],
    [ 'its name',         'print Module::Metadata->new_from_file($_)->name, " " for $path, $chained', 'Foo Chain ' ],
    [ 'another handle',   'open my $h, "<", $path; <$h>; Module::Metadata->new_from_file($path); <$h>; print $.', 2 ],
    [ 'a side effect',    'Module::Metadata->new_from_file($chained); print $Other::VERSION',                     7 ],
    [ 'its last line', 'Module::Metadata->new_from_file($path); print $.; warn "late"', qr/late at -e line \d+[.]$/m ],
    [
        'the options',
        'print "@{ Module::Metadata->new_from_module( Foo => inc => [ $path =~ s/.Foo.pm//r, 7 ] )->{inc} }"',
        qr/ 7\z/
    ],
    [ 'an unknown option', 'Module::Metadata->new_from_file( $path, colour => 1 )', "Unknown properties: colour\n" ],
    [ 'half an option',    'Module::Metadata->new_from_file( $path, "inc" )',       qr/\AOdd number of elements/ ],
    [
        'a patch',
        '*Module::Metadata::_handle_bom = sub { readline $_[1] }; show( Module::Metadata->new_from_file($path) )',
        'main=1.10version,Bar=2.0version;NAME;'
    ],
    [
        'a tainted path',
        'my $m = Module::Metadata->new_from_file( $ARGV[0] ); print map { 0 + tainted($_) } $m->filename, $m->name, $m->version',
        '100',
        '-T'
    ],
    [
        'a subclass', '@ISA = "Module::Metadata"; sub _evaluate_version_line { 9 } show( main->new_from_file($path) )',
        'Foo=9,Bar=9;NAME;'
    ],
    [
        'taint',
        'my $m = Module::Metadata->new_from_file( $path, collect_pod => 1 );'
          . 'print map { 0 + tainted($_) } $m->packages_inside, $m->version, $m->version->stringify, $m->pod_inside, $m->pod("NAME")',
        '000001',
        '-T'
    ],
);
subtest 'on the installed release' => sub {
    needs( $installed >= 1.000_037, 'Module::Metadata 1.000037 or later' );
    local @WITH_BUILD = ( @WITH_BUILD, $is_compared ? () : '-MAsCompared' );
    for my $program (@PROGRAMS) {
        my ( $name, $code, $expected, @switches ) = @{$program};
        my @run = ( '-e', $PRELUDE . $code, $path, $chained );
        my ( $theirs, @ours ) =
          map { scalar run_perl( @switches, @{$_}, @run ) } [], ["$BACKEND=Module::Metadata"],
          ["$BACKEND=version,Module::Metadata"];
        like $theirs, ref $expected ? $expected : qr/\A\Q$expected\E\z/, "$name: the original";
        is_deeply \@ours, [ $theirs, $theirs ], "$name: the same on the backend";
    }

    for my $text ( q{}, 1, "1\n", "\xef" ) {
        my @run = (
            '-e',
            $PRELUDE . 'show( Module::Metadata->new_from_file($path) )',
            write_file( "$folder/Tiny.pm", $text )
        );
        is run_perl( "$BACKEND=Module::Metadata", @run ), scalar run_perl(@run),
          'a file of ' . length($text) . ' bytes';
    }

    # A network file system may give fewer bytes than were asked for, long before the end.
    write_file( "$folder/Module/ShortReads.pm",
        '*CORE::GLOBAL::read = sub (*\$$;$) { CORE::read( $_[0], ${ $_[1] }, $_[2] < 7 ? $_[2] : 7, $_[3] // 0 ) }; 1'
    );
    for my $call ( 'new_from_file($path)', 'new_from_handle( IO::File->new($path), "Foo.pm" )' ) {
        my @run = ( '-MIO::File', '-e', $PRELUDE . "show( Module::Metadata->$call )", $path );
        is run_perl( "-I$folder/Module", '-MShortReads', "$BACKEND=Module::Metadata", @run ), $FOO,
          "short reads in $call";
    }

    my $dos     = write_file( "$folder/Dos.pm", "package Dos;\r\n__END__\r\npackage Late;\r\n" );
    my @layered = ( 'env', 'PERLIO=:crlf', $PERL, @WITH_BUILD );
    is run( @layered, @{$_}, '-e', $PRELUDE . 'show( Module::Metadata->new_from_file($path) )', $dos ), 'Dos=;;',
      "the layers in PERLIO count: perl @{$_}"
      for [], ["$BACKEND=Module::Metadata"];

    my $COUNT =
      'my $count = 0; local *version::import = sub { $count++ }; Module::Metadata->new_from_file($path); print $count';
    is run_perl( @{ $_->[0] }, '-e', $PRELUDE . $COUNT, $path ), $_->[1], "$_->[1] lines are evaluated"
      for [ [], 2 ], [ ["$BACKEND=Module::Metadata"], 0 ];
};

done_testing;
