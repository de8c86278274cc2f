# Unpacks each archive in a folder, as other indexers do, and counts what Parse::PMFile finds.

use 5.026;
use warnings;

use Carp       qw(croak);
use File::Find qw(find);
use File::Temp ();
use Parse::PMFile;

my ( $scratch, @archives ) = @ARGV;
my $count = 0;
for my $archive (@archives) {
    my $folder = File::Temp->newdir( DIR => $scratch );
    system( 'tar', '-xzf', $archive, '-C', "$folder" ) == 0 or croak "cannot unpack $archive";
    my $read = sub { $count += keys %{ scalar( Parse::PMFile->new->parse($_) ) // {} } if /[.]pm\z/ };
    find( { no_chdir => 1, wanted => $read }, "$folder" );
}
print $count;
