use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit qw(error_of);
use Version::Native::Backend;

## no critic (ProhibitPackageVars, ProhibitMultiplePackages, ProhibitStringyEval)

local $INC{'Module.pm'} = __FILE__;
$Module::VERSION = '1.50';
is( Module->VERSION(1.5), '1.50', 'VERSION returns a string' );
is error_of { Module->VERSION('1.6') }, 'Module version 1.6 required--this is only version 1.50', 'too old';
is error_of { Module->VERSION(v2.0) }, 'Module version v2.0.0 required--this is only version v1.500.0',
  'too old, dotted';
ok !eval 'use Module 2; 1' && $@ =~ /\AModule version 2 required/, 'use Module VERSION';

$Module::VERSION = undef;
is( Module->VERSION, undef, 'no version' );
is error_of { Module->VERSION(1) },  'Module does not define $Module::VERSION--version check failed', 'none to check';
is error_of { Nowhere->VERSION(1) }, 'Nowhere defines neither package nor VERSION--version check failed', 'no package';

package Usual { use version; }

package Chosen { use version qw(declare is_lax is_strict VERSION); }

my @NAMES = qw(qv declare is_lax is_strict VERSION);
is_deeply [ grep { defined &{"Usual::$_"} } @NAMES ],  ['qv'],                                 'the default imports';
is_deeply [ grep { defined &{"Chosen::$_"} } @NAMES ], [qw(declare is_lax is_strict VERSION)], 'named imports';
is Chosen::declare('1.2')->normal, 'v1.2.0', 'which work';
is_deeply [ 'app-1.2.3x' =~ /($version::LAX)/, 'app-v1.2.3' =~ /($version::STRICT)/ ], [qw(1.2.3 v1.2.3)],
  'the patterns';

done_testing;
