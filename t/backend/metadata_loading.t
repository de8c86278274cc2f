# Module::Metadata is taken over when a program loads or first calls it, and not before.

use 5.026;
use warnings;

use lib 't/lib';
use File::Path qw(make_path);
use File::Temp qw(tempdir);
use Test::More;
use TestKit qw($PERL run run_perl write_file);

my $BACKEND = '-MVersion::Native::Backend=Module::Metadata';

# A folder with stand-ins, so that no verdict depends on the release that is installed.
sub library {
    my ($release) = @_;
    my $folder = tempdir( CLEANUP => 1 );
    make_path( map { "$folder/$_" } qw(File Module) );
    write_file( "$folder/File/Spec.pm",       'package File::Spec; our $VERSION = 99; 1' );
    write_file( "$folder/Module/Metadata.pm", <<"PERL" );
package Module::Metadata;
our \$VERSION = '$release';
sub _parse_fh { }
sub reader { require B; B::svref_2object( \\&_parse_fh )->STASH->NAME =~ /Native/ ? 'native' : 'own' }
1;
PERL
    return $folder;
}

my $library  = library('1.000040');
my %PROGRAMS = (
    'nothing is loaded'      => [ 'print grep { m{\AModule/|\AFile/} } keys %INC',                 q{} ],
    'a newer File::Spec'     => [ 'use File::Spec 99; print File::Spec->VERSION',                  99 ],
    'use'                    => [ 'use Module::Metadata 1.000040; print Module::Metadata->reader', 'native' ],
    'require'                => [ 'require Module::Metadata; print Module::Metadata->reader',      'native' ],
    'a method with no use'   => [ 'print Module::Metadata->reader',                                'native' ],
    'a function with no use' => [ 'print Module::Metadata::reader()',                              'native' ],
    'can with no use'        => [ 'print Module::Metadata->can("reader")->()',                     'native' ],
    'a subclass with no use' => [ '@ISA = "Module::Metadata"; print main->reader',                 'native' ],
    'base'                   => [ 'use base "Module::Metadata"; print main->reader',               'native' ],
    'VERSION with no use'    => [ 'print Module::Metadata->VERSION(1), Module::Metadata->reader',  '1.000040native' ],
    '$VERSION with no use'   => [ 'print $Module::Metadata::VERSION, Module::Metadata->reader',    '1.000040native' ],
    'taken_over'             => [ 'print Version::Native::Backend->taken_over',                    'Module::Metadata' ],
    '$@ and $! stay'         => [ '( $@, $! ) = ( "old", 3 ); Module::Metadata->can("x"); print $@, 0 + $!', 'old3' ],
    'another folder'         => [ 'chdir "/"; print Module::Metadata->reader',                               'native' ],
    'no such method'         => [
        'Module::Metadata->colour',
        qq{Can't locate object method "colour" via package "Module::Metadata" at -e line 1.\n}
    ],
    'nothing is left behind' => [
        'use Module::Metadata; print tied $Module::Metadata::VERSION, grep { $Module::Metadata::{$_} } qw(can AUTOLOAD)',
        q{}
    ],
);
for my $name ( sort keys %PROGRAMS ) {
    my ( $code, $expected ) = @{ $PROGRAMS{$name} };
    is run_perl( $BACKEND, '-e', "BEGIN { unshift \@INC, '$library' } $code" ), $expected, $name;
}

my $READER = 'print Module::Metadata->reader';
is run_perl( '-w', "-I$library", '-MModule::Metadata', $BACKEND, '-e', $READER ), 'native', 'loaded before the backend';
is run_perl( '-w', "-I$library", $BACKEND, '-e', "require B; \@INC = (); $READER" ), 'native', 'an emptied @INC';
is run( $PERL, qw(-Iblib/lib -Iblib/arch), "-I$library", $BACKEND, '-e', "chdir '/'; $READER" ), 'native',
  'a backend on a relative path';

my %READERS = (
    '1.000036'    => 'own',
    '1.000037'    => 'native',
    '1.000039'    => 'native',
    '1.000041'    => 'own',
    '1.000040_01' => 'own'
);
is run_perl( '-w', '-I' . library($_), $BACKEND, '-e', $READER ), $READERS{$_}, "release $_" for sort keys %READERS;

done_testing;
