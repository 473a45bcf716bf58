Describe 'A report in Chromium' -Skip:(-not (Test-Path /usr/bin/chromium)) {
    BeforeAll {
        . "$PSScriptRoot/Setup.ps1"
        New-SampleReport "$TestDrive/report.html"

        # No name resolves, so the page has no network.
        $browser = '/usr/bin/chromium', '--headless', '--no-sandbox', '--disable-gpu', '--disable-background-networking', '--disable-component-update',
            '--host-resolver-rules=MAP * ~NOTFOUND', "--user-data-dir=$TestDrive/profile", '--window-size=1000,3200'
    }

    It 'has its figures, and its labels are text' {
        $page = (Invoke-Program ($browser + '--dump-dom', "file://$TestDrive/report.html")) -join "`n"
        [regex]::Matches($page, '<svg').Count | Should -Be 5
        $page | Should -Match '<title>Permanent report</title>'
        $page | Should -Match '<text[^>]*>&lt;img src=x&gt;</text>'
        $page | Should -Not -Match '<script|<img|<i>'
    }

    It 'paints them' {
        # The browser also reads its own screenshot, and counts the pixels in the blue of the plots.
        function Measure-Blue($Page) {
            $null = Invoke-Program ($browser + "--screenshot=$TestDrive/$Page.png", "file://$TestDrive/$Page.html")
            $picture = [Convert]::ToBase64String([IO.File]::ReadAllBytes("$TestDrive/$Page.png"))
            Set-Content "$TestDrive/count.html" @"
<img src="data:image/png;base64,$picture"><script>
onload = () => {
  const image = document.images[0];
  const canvas = new OffscreenCanvas(image.width, image.height).getContext('2d');
  canvas.drawImage(image, 0, 0);
  const pixels = new Uint32Array(canvas.getImageData(0, 0, image.width, image.height).data.buffer);
  image.remove();
  document.title = pixels.filter(pixel => pixel === 0xffa85f1f).length;
};
</script>
"@
            $counted = (Invoke-Program ($browser + '--dump-dom', "file://$TestDrive/count.html")) -join "`n"
            [int] [regex]::Match($counted, '<title>(\d+)</title>').Groups[1].Value
        }

        Set-Content "$TestDrive/bare.html" ((Get-Content "$TestDrive/report.html" -Raw) -replace '<svg', '<svg visibility="hidden"')
        Measure-Blue 'bare' | Should -Be 0
        Measure-Blue 'report' | Should -BeGreaterThan 1000
    }
}
