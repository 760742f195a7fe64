package kit

import "github.com/AllenDang/cimgui-go/imgui"

// Colour is sRGB with straight alpha, packed as ImGui wants it.
type Colour = uint32

const transparent Colour = 0

// Rgb returns the opaque colour written 0xRRGGBB.
func Rgb(hex uint32) Colour { return 0xff000000 | hex&0xff<<16 | hex&0xff00 | hex>>16 }

// ColourOf returns the opaque colour with the channels red, green and blue.
func ColourOf(c [3]uint8) Colour { return Rgb(uint32(c[0])<<16 | uint32(c[1])<<8 | uint32(c[2])) }

// Faded returns c with its opacity multiplied by share.
func Faded(c Colour, share float32) Colour { return c&0xffffff | Colour(float32(c>>24)*share)<<24 }

// Blend returns the colour that lies a share of the way from one to another.
func Blend(from, to Colour, share float32) (mixed Colour) {
	for shift := 0; shift < 32; shift += 8 {
		a, b := float32(from>>shift&0xff), float32(to>>shift&0xff)
		mixed |= Colour(a+(b-a)*share+0.5) << shift
	}
	return mixed
}

// Theme names the colours by their jobs. Only what is chosen or wrong is not grey.
type Theme struct {
	Panel, Raised, Sunken, Border Colour // surfaces
	hover, pressed                Colour // laid over any surface
	Ink, Muted, Faint             Colour // text, by falling weight
	Accent, OnAccent, Chosen      Colour
	Good, caution, Bad            Colour
	Shadow                        Colour
	Axes                          [3]Colour
}

func themeFor(dark bool) Theme {
	if dark {
		return Theme{
			Panel: Rgb(0x1f2125), Raised: Rgb(0x2b2e33), Sunken: Rgb(0x17191c), Border: Rgb(0x363940),
			hover: Faded(Rgb(0xffffff), 0.06), pressed: Faded(Rgb(0xffffff), 0.12),
			Ink: Rgb(0xe8eaed), Muted: Rgb(0xa2a8b1), Faint: Rgb(0x7e858f),
			Accent: Rgb(0x6aa6ff), OnAccent: Rgb(0x0c1a2e), Chosen: Faded(Rgb(0x6aa6ff), 0.2),
			Good: Rgb(0x5cc489), caution: Rgb(0xf0b24a), Bad: Rgb(0xff7b72), Shadow: Faded(Rgb(0), 0.5),
			Axes: [3]Colour{Rgb(0xf2736b), Rgb(0x6cc47f), Rgb(0x6aa6ff)},
		}
	}

	return Theme{
		Panel: Rgb(0xfcfcfb), Raised: Rgb(0xffffff), Sunken: Rgb(0xf0f0ee), Border: Rgb(0xdfdfdc),
		hover: Faded(Rgb(0x1c2026), 0.055), pressed: Faded(Rgb(0x1c2026), 0.11),
		Ink: Rgb(0x16191e), Muted: Rgb(0x5c626b), Faint: Rgb(0x858a93),
		Accent: Rgb(0x2165cf), OnAccent: Rgb(0xffffff), Chosen: Faded(Rgb(0x2165cf), 0.13),
		Good: Rgb(0x1e8a4c), caution: Rgb(0xb57300), Bad: Rgb(0xcf3a30), Shadow: Faded(Rgb(0x1c2026), 0.18),
		Axes: [3]Colour{Rgb(0xd6453c), Rgb(0x2f9a4d), Rgb(0x2165cf)},
	}
}

// Lengths that recur, in points.
const (
	RowHeight     = 26
	ControlHeight = 28
	Margin        = 12
	Gap           = 6
	CornerRadius  = 6
	CardRadius    = 10
	iconSize      = 17
)

// Restyle sets the scale and the theme, and makes the parts that ImGui draws itself follow them.
func (k *Kit) Restyle(scale float32, dark bool) {
	k.Scale, k.Dark, k.Theme = scale, dark, themeFor(dark)
	s := imgui.CurrentStyle()
	s.SetFontSizeBase(k.FontSize(Body))
	s.SetWindowPadding(At(0, 0))
	s.SetItemSpacing(At(0, 0))
	s.SetItemInnerSpacing(At(k.Px(2), 0))
	s.SetFramePadding(At(k.Px(Margin/2), k.Px(9)))
	s.SetWindowMinSize(At(k.Px(120), k.Px(RowHeight)))
	s.SetWindowMenuButtonPosition(imgui.DirNone)
	s.SetWindowBorderSize(0)
	s.SetWindowBorderHoverPadding(k.Px(4))
	s.SetPopupRounding(k.Px(CardRadius))
	s.SetPopupBorderSize(0)
	s.SetScrollbarSize(k.Px(10))
	s.SetScrollbarPadding(k.Px(2))
	s.SetScrollbarRounding(k.Px(4))
	s.SetGrabMinSize(k.Px(28))
	s.SetTabRounding(0)
	s.SetTabBarBorderSize(0)
	s.SetTabBarOverlineSize(0)
	s.SetTabCloseButtonMinWidthSelected(0)
	s.SetDockingNodeHasCloseButton(false)
	s.SetDockingSeparatorSize(k.Hairline())
	s.SetCircleTessellationMaxError(0.1)

	colours := s.Colors()
	paint := func(c Colour, parts ...imgui.Col) {
		for _, part := range parts {
			colours[part] = imgui.ColorConvertU32ToFloat4(c)
		}
	}

	paint(k.Ink, imgui.ColText, imgui.ColInputTextCursor)
	paint(k.Faint, imgui.ColTextDisabled, imgui.ColScrollbarGrabHovered, imgui.ColScrollbarGrabActive)
	paint(Faded(k.Faint, 0.45), imgui.ColScrollbarGrab)
	paint(k.Panel, imgui.ColWindowBg, imgui.ColMenuBarBg, imgui.ColTitleBg, imgui.ColTitleBgActive, imgui.ColTitleBgCollapsed, imgui.ColDockingEmptyBg)
	paint(k.Raised, imgui.ColPopupBg)
	paint(k.Border, imgui.ColBorder, imgui.ColSeparator)
	paint(k.hover, imgui.ColButtonHovered, imgui.ColTabHovered)
	paint(k.pressed, imgui.ColButtonActive)
	paint(k.Accent, imgui.ColSeparatorHovered, imgui.ColSeparatorActive, imgui.ColResizeGripHovered, imgui.ColResizeGripActive)
	paint(Faded(k.Accent, 0.35), imgui.ColTextSelectedBg, imgui.ColDockingPreview)
	paint(Faded(Rgb(0), 0.25), imgui.ColModalWindowDimBg)
	paint(transparent, imgui.ColChildBg, imgui.ColFrameBg, imgui.ColScrollbarBg, imgui.ColResizeGrip, imgui.ColNavCursor, imgui.ColButton,
		imgui.ColTab, imgui.ColTabSelected, imgui.ColTabDimmed, imgui.ColTabDimmedSelected)
	s.SetColors(&colours)
}
