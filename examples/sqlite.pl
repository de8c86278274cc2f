# Keeps releases in SQLite, which then orders and searches them as Perl would.
# It needs DBD::SQLite. Run it with: scripts/perl examples/sqlite.pl

use 5.026;
use warnings;

use DBI             qw(:sql_types);
use Version::Native qw(vkey);

my $db = DBI->connect( 'dbi:SQLite::memory:', q{}, q{}, { RaiseError => 1 } );
$db->do('CREATE TABLE release (version TEXT NOT NULL, key BLOB NOT NULL)');
$db->do('CREATE INDEX release_by_key ON release (key)');

# A key is bytes, and may hold NUL, so it has to be bound as a BLOB.
my $insert = $db->prepare('INSERT INTO release VALUES (?, ?)');
$insert->bind_param( 2, undef, SQL_BLOB );
$insert->execute( $_, vkey($_) ) for qw(1.9 1.10 v1.9.0 1.813 0.99 0.100 2.2.1 2.2);

my $between = $db->prepare('SELECT version FROM release WHERE key >= ? AND key < ? ORDER BY key');
$between->bind_param( 1, vkey('1'),   SQL_BLOB );
$between->bind_param( 2, vkey('2.2'), SQL_BLOB );
say "@{ $db->selectcol_arrayref($between) }";
