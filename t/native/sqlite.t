use 5.026;
use warnings;

use lib 't/lib';
use Test::More;
use TestKit qw(has_module needs run_perl);

needs( has_module('DBD::SQLite'), 'DBD::SQLite (libdbd-sqlite3-perl)' );
is run_perl('examples/sqlite.pl'), "v1.9.0 1.10 1.813 1.9 2.2.1\n", 'SQLite orders and searches by key';

done_testing;
