package CompareSource;

# Sets what is read without running a file beside what Module::Metadata finds in it.

use 5.026;
use warnings;

use Exporter qw(import);
use Module::Metadata;
use Version::Native::Source;

our @EXPORT_OK = qw(compare_source);

# Returns the differences, and counts of the packages and of those that are computed.
sub compare_source {
    my (@paths) = @_;
    my %found = ( differences => [], packages => 0, computed => 0 );
    local $SIG{__WARN__} = sub { };
    for my $path (@paths) {
        my $ours   = Version::Native::Source->read_file($path);
        my $theirs = eval { Module::Metadata->new_from_file($path) };
        my @names  = $ours->packages;
        $found{packages} += @names;
        $found{computed} += grep { $ours->is_computed($_) } @names;

        next if !$theirs || has_newer_class($path);
        my @their_names = grep { $_ ne 'main' || length $theirs->version($_) } $theirs->packages_inside;
        push @{ $found{differences} }, "$path: (@names) for (@their_names)" if "@names" ne "@their_names";
        for my $name ( grep { $_ && !$ours->is_computed($_) } @names, keys %{ $theirs->{versions} } ) {
            my ( $version, $expected ) = map { $_->version($name) // q{} } $ours, $theirs;
            push @{ $found{differences} }, "$path: $name is '$version' for '$expected'" if $version ne "$expected";
        }
    }
    return \%found;
}

# Whether a file has a `class` statement that the installed release is too old to read as we do.
sub has_newer_class {
    my ($path) = @_;
    my $release = Module::Metadata->VERSION =~ tr/_//dr;
    return if $release >= 1.000_039;
    my $clue = $release >= 1.000_038 ? qr/:/ : qr/[:;{]/;
    open my $file, '<:raw', $path or return;
    my $text = do { local $/ = undef; <$file> };
    close $file or return;
    return $text =~ tr/\0//dr =~ /^ [\s{;\x80-\xff\x03]* class [\s\x80-\xff] [^\n]* $clue/mx;
}

1;
