BeforeAll {
    . "$PSScriptRoot/Setup.ps1"
    $plain = New-Matrix -RowLabel web, db -ColumnLabel h1, h2, h3, h4

    # Web takes 3 of the 4 hosts and db takes 2.
    $ways = 4 * 6
    function Get-Count([Parameter(ValueFromPipeline)] $Matrix) {
        process { ($Matrix | Limit-Matching -PerRow Replicas -PerColumn (0..2) | Get-Permanent).Value }
    }
}

Describe 'Set-MatrixTag' {
    It 'takes <Name>' -ForEach @(
        @{ Name = 'lines of CSV'; Objects = 'Service,Replicas', 'db,2', 'web,3' | ConvertFrom-Csv }
        @{ Name = 'a key that is not first'; Objects = 'replicas,Needs,Name', '3,db,WEB', '2,,db ', ',,' | ConvertFrom-Csv }
        @{ Name = 'hashtables'; Objects = @{ Name = 'web'; Replicas = 3 }, @{ Name = 'db'; Replicas = 2.0 } }
    ) {
        $plain | Set-MatrixTag -Row $Objects | Get-Count | Should -Be $ways
    }

    It 'changes limits that were given before' {
        $limited = $plain | Set-MatrixTag -Row ('Service,Replicas', 'web,1', 'db,2' | ConvertFrom-Csv) |
            Limit-Matching -PerRow Replicas -PerColumn (0..2)
        ($limited | Set-MatrixTag -Row @{ Service = 'web'; Replicas = '2..3' } | Get-Permanent).Value | Should -Be ((6 + 4) * 6)
    }

    It 'goes by numbers where there are no labels' {
        New-Matrix Ones 2 -Width 4 | Set-MatrixTag -Row ('Replicas,Id', '3,1', '2,2' | ConvertFrom-Csv) | Get-Count | Should -Be $ways
    }

    It 'asks nothing of an assignment by itself, and shows its tags' {
        $tagged = $plain | Set-MatrixTag -Column @{ Host = 'h1'; Zone = 'a' }
        ($tagged | Get-Permanent).Value | Should -Be 12
        $tagged | Out-String | Should -Match 'Column tags: Zone'
        { $tagged | Export-Matrix "$TestDrive/tagged.csv" -ErrorAction Stop } | Should -Throw '*CSV cannot hold the tags*'
    }

    It 'refuses with <Message>' -ForEach @(
        @{ Lines = 'Service,GB', 'web,1', 'dbb,2'; Message = "-Row: there is no row 'dbb'. Did you mean 'db'?" }
        @{ Lines = 'Service;GB', 'web;1'; Message = "no property holds the labels of the rows, such as 'web'. The objects have 'Service;GB'" }
        @{ Lines = 'Service,GB', 'web,1', 'web,2'; Message = "gives 'web' two values of GB: '1' and '2'" }
        @{ Lines = 'Service,GB', 'web,1', ',2'; Message = 'object 2 has no Service' }
        @{ Lines = 'Service', 'web'; Message = 'no other property' }
    ) {
        { $plain | Set-MatrixTag -Row ($Lines | ConvertFrom-Csv) -ErrorAction Stop } | Should -Throw "*$Message*"
    }

    It 'says how to read a file' {
        { $plain | Set-MatrixTag -Row services.csv -ErrorAction Stop } | Should -Throw '*Import-Csv*'
    }
}
